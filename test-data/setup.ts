import fc from 'fast-check'
import { programReader } from '../src/formula/parse'
import { readProgram } from '../src/formula/program/read'
import { localDataServices } from '../src/potentials/data/local'
import { provideDataServices } from '../src/potentials/data/shelf'

fc.configureGlobal({ seed: 2718, numRuns: 200 })

programReader.provide({ readProgram })
provideDataServices(localDataServices)
