import type { Lesson } from './lesson'

export const CALCULUS_LESSONS = {
  'second-derivative-test': {
    title: 'The second-derivative test',
    summary: 'What the Hessian says of a critical point, and when it says nothing.',
    steps: [
      {
        text: 'At a critical point both partial derivatives are zero. D is the determinant of the second derivatives. If D is positive the ground curves the same way in every direction: up if fₓₓ is positive, which makes a minimum.',
        task: 'Drag a up from 0. At what value does the minimum give way?',
        answer: 'At a = 2, where D = 4 − a² reaches zero. Beyond that D is negative, and the point is a saddle.',
        tools: ['sliders', 'determinant'],
        link: 'f=x^2+y^2+a*x*y&p.a=0&r.a=-4,4&view=-2,2,-2,2&landscape=all',
      },
      {
        text: 'When D is zero the test is inconclusive, and the point is called degenerate. Here f = x² + a·y⁴, and D is zero whatever a is.',
        task: 'Drag a through zero. What decides the kind of point?',
        answer: 'The fourth power: a minimum for positive a, and a saddle for negative a.',
        tools: ['sliders', 'determinant'],
        link: 'f=x^2+a*y^4&p.a=1&r.a=-2,2&view=-1.5,1.5,-1.5,1.5&landscape=all',
      },
      {
        text: 'Straight lines can mislead. This surface of Peano’s rises from the origin along every one of them.',
        task: 'Is the origin a minimum?',
        answer: 'No. Between the parabolas x = 2y² and x = 5y² the two factors differ in sign, so f is negative there.',
        tools: ['determinant'],
        link: 'example=peano&landscape=all',
      },
    ],
  },
  'lagrange-multipliers': {
    title: 'Lagrange multipliers',
    summary: 'Extremes on a curve, and in a region.',
    steps: [
      {
        text: 'A constraint g = 0 keeps us on the black circle. A level curve joins the places where f has one value. While the circle crosses level curves, f can still rise; at an extreme it touches one.',
        task: 'Click near the circle to climb along it. How do the two arrows lie at the end?',
        answer: 'Along one line. So ∇f = λ∇g for some number λ, the Lagrange multiplier.',
        tools: ['result'],
        link: 'example=lagrange&k=1&run=1@1,-0.1',
      },
      {
        text: 'The multiplier has a meaning. The circle is now x² + y² = c, and the highest value of f on it depends on c.',
        task: 'Drag c from 1 to 2. How much does the maximum rise? Compare that with λ in ∇f = λ∇g.',
        answer: 'It rises by 1/2, and λ = 1/2: the multiplier is the rate at which the extreme follows the constraint.',
        tools: ['sliders', 'highest'],
        link: 'f=x*y&where=x^2+y^2=c&p.c=1&r.c=0.2,3&view=-2,2,-2,2&landscape=all',
      },
      {
        text: 'In a closed, bounded region, a continuous f has an absolute minimum and maximum. They are among the candidates: critical points inside, Lagrange points on the edges, and corners.',
        task: 'There are five candidates. Do the extremes lie inside, on an edge, or at corners?',
        answer: 'Both are corners: the lowest is (0, 5) and the highest is (0, 0).',
        tools: ['candidates'],
        link: 'example=closed-region&landscape=all',
      },
    ],
  },
} satisfies Record<string, Lesson>
