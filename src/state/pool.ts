import { Pool } from '../../workers/pool'

export const pool = new Pool()
