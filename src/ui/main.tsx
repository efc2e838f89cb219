import '@fontsource-variable/inter/wght.css'
import { createRoot } from 'react-dom/client'
import { workerRunner } from '../../workers/connect'
import { provideDataServices } from '../potentials/data/shelf'
import { syncWithAddress } from '../state/address'
import { startEngine } from '../state/engine'
import { App } from './App'
import './base.css'

provideDataServices(async () => (await import('../../workers/dataServices')).browserDataServices)
syncWithAddress()
startEngine(workerRunner())
createRoot(document.getElementById('root') as HTMLElement).render(<App />)
