import '@fontsource-variable/inter/wght.css'
import { createRoot } from 'react-dom/client'
import { syncWithAddress } from '../state/address'
import { startEngine } from '../state/engine'
import { App } from './App'
import './base.css'

syncWithAddress()
startEngine()
createRoot(document.getElementById('root') as HTMLElement).render(<App />)
