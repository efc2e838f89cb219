import { expose, transfer } from 'comlink'
import { reader } from '../src/potentials/data/reader'
import type { Packed } from '../src/potentials/data/shelf'
import type { DataChoices, Surface } from '../src/potentials/data/surface'

const service = {
  pack: reader.pack,
  read(file: Packed, choices: DataChoices): Surface {
    const surface = reader.read(file, choices)
    return transfer(surface, [surface.jets.buffer])
  },
}

export type ReaderService = typeof service

expose(service)
