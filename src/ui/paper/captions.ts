/** For each of the paper's experiments, by its figure and panel. */
export const CAPTIONS: Record<string, { title: string; sentence: string }> = {
  '1a': {
    title: 'One start, three indices',
    sentence: 'From the same start on the four-well, the chosen index alone decides where the search goes.',
  },
  '1b': { title: 'Their convergence', sentence: 'Near the end, each step doubles the number of correct digits.' },
  '1c': {
    title: 'Downward from the maximum',
    sentence: 'Searches along the unstable directions lead from the maximum to the saddles, and on to the minima.',
  },
  '2a': {
    title: 'Second order against first',
    sentence: 'On the modified Rosenbrock function, saddle dynamics is held back by its stiffest direction.',
  },
  '2b': {
    title: 'The order of convergence',
    sentence: 'Each gradient norm against the one before: quadratic convergence follows a line of slope 2.',
  },
  '2c': {
    title: 'An inexact subspace',
    sentence: 'At every step the unstable direction is turned by an angle of sine δ, in a random direction.',
  },
  '2d': {
    title: 'An inexact subproblem',
    sentence: 'Every step is left with a random residual of η times the gradient norm.',
  },
  '3a': {
    title: 'The Landau–de Gennes landscape',
    sentence: 'The states of a liquid crystal in a square, up to symmetry, found from noise.',
  },
  '3b': {
    title: 'Adaptive σ against fixed',
    sentence: 'A search from noise for an index-2 saddle: too large a σ is slow, and too small a σ is unsafe.',
  },
  '3c': {
    title: 'Two adaptive rules',
    sentence:
      "A search from noise for a minimum, by the paper's rule, by the classical rule of optimisation, and with σ fixed.",
  },
}
