import '@fontsource-variable/inter/wght.css'
import { createRoot } from 'react-dom/client'
import { workerRunner } from '../../workers/connect'
import { syncWithAddress } from '../state/address'
import { startEngine } from '../state/engine'
import { App } from './App'
import './base.css'

syncWithAddress()
startEngine(workerRunner())
createRoot(document.getElementById('root') as HTMLElement).render(<App />)
