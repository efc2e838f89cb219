import fc from 'fast-check'
import { programReader } from '../src/formula/parse'
import { readProgram } from '../src/formula/program/read'

fc.configureGlobal({ seed: 2718, numRuns: 200 })

programReader.provide({ readProgram })
