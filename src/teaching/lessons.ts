import type { LessonId } from './lessonIds'

export interface LessonStep {
  text: string
  /** What the student is asked to do. */
  task: string
  /** The step's Problem, as a link. */
  link: string
}

export interface Lesson {
  title: string
  summary: string
  steps: LessonStep[]
}

const WELLS = 'example=four-well'
const REACTION = 'example=muller-brown'

/** lessons.test.ts checks what each step claims. */
export const LESSONS: Record<LessonId, Lesson> = {
  'morse-index': {
    title: 'What the Morse index is',
    summary: 'Count the ways down from a flat spot.',
    steps: [
      {
        text: 'A critical point is a place where the ground is flat. At the bottom of a well it curves up in every direction, so both eigenvalues of the Hessian are positive. No direction leads down: the Morse index is 0.',
        task: 'Click near another well, and read its two eigenvalues in the list of searches.',
        link: `${WELLS}&k=0&run=0@0.6,0.5`,
      },
      {
        text: 'A saddle is a mountain pass. The ground curves up along one direction (the solid line) and down along the other (the dotted line). One eigenvalue is negative, so the index is 1.',
        task: 'There are three more passes between the wells. Click near each. Which way does the dotted line point?',
        link: `${WELLS}&k=1&run=1@0.7,0.4`,
      },
      {
        text: 'On a hilltop both directions curve down, and the index is 2. The colours now show how many directions curve down at every place, flat or not. Each critical point lies in a patch of its own colour.',
        task: 'Press Find all. Before you do, count the patches of each colour, and guess how many points it will find.',
        link: `${WELLS}&k=2&shade=index&run=2@0.4,0.3`,
      },
      {
        text: 'The index can change. With a above zero there are two minima with a saddle between them. As a falls to zero the three merge, and below zero one minimum is left.',
        task: 'Drag the slider for a down through zero, and watch the point in the middle change its kind.',
        link: 'example=pitchfork&landscape=all',
      },
    ],
  },
  'newton-and-descent': {
    title: 'Why Newton cannot choose, and descent cannot climb',
    summary: 'Two familiar methods, and why neither finds a saddle on request.',
    steps: [
      {
        text: 'Going downhill is the oldest way to find a flat spot. This path heads for the saddle at (1, 0), yet slides past it into a well. Descent only ever loses energy, and there is always a way down from a saddle.',
        task: 'Drag the start as near to the saddle as you can. Can you make the path stay there?',
        link: `${WELLS}&k=0&method=dynamics&run=0@0.5,0.03@dynamics`,
      },
      {
        text: "Newton's method jumps to where the gradient should vanish, and does not ask what kind of point that is. These three starts end at a maximum, a saddle and a minimum.",
        task: 'Click a few more starts. Try to say beforehand which kind of point each will reach.',
        link: `${WELLS}&k=1&method=newton&run=1@0.3,0.3@newton&run=1@0.75,0.3@newton&run=1@0.75,0.75@newton`,
      },
      {
        text: "Each start is now coloured by where Newton's method takes it. All nine critical points have a basin, and in the thin stripes a small move changes the answer.",
        task: 'Under Compare methods, choose Cubic. Only the four saddles keep a basin, because you asked for a saddle.',
        link: `${WELLS}&k=1&method=newton&shade=basins`,
      },
      {
        text: 'Here are three methods from one start, each asked for a saddle. Newton (dashed) goes to the minimum instead. Saddle dynamics (dotted) reaches the saddle in many small steps. The cubic method (solid) reaches it in far fewer.',
        task: 'Compare their steps and orders under Convergence. Then click another start.',
        link: `${WELLS}&k=1&method=all&run=1@0.85,0.7&run=1@0.85,0.7@newton&run=1@0.85,0.7@dynamics`,
      },
    ],
  },
  reflection: {
    title: 'The reflection and the cubic model',
    summary: 'Turn a saddle into a bowl, then step to its bottom.',
    steps: [
      {
        text: 'Downhill (the grey arrow) leads into the well. To reach a saddle, the method reverses the part of that arrow that lies along the direction of lowest curvature (the violet line). The reflected arrow climbs along that direction and descends along the other.',
        task: 'Press Next step under the plot a few times, and watch the two arrows.',
        link: `${WELLS}&view=-0.1,1.5,-0.35,1.25&k=1&sigma=20&run=1@0.8,0.7&inspect=0,0`,
      },
      {
        text: 'The curvature is reflected too. Near the saddle its negative eigenvalue turns positive, so the model of the ground is a bowl: the violet rings. The step goes to the bottom of that bowl.',
        task: 'Step on to the end. How does the gradient norm change from each step to the next?',
        link: `${WELLS}&view=-0.1,1.5,-0.35,1.25&k=1&sigma=20&run=1@0.8,0.7&inspect=0,2`,
      },
      {
        text: 'This search for a saddle starts exactly on a minimum, where the gradient is zero. Reflection turns one curvature negative, so the model has a way down, and its cubic term says how far to go. This is called the hard case.',
        task: 'Press Play. Only a point of the index that you asked for can hold the search.',
        link: 'f=(x^2-1)^2+6y^2&view=-1.7,0.7,-1,1&k=1&run=1@-1,0&inspect=0,0',
      },
    ],
  },
  sigma: {
    title: 'What σ does',
    summary: 'Caution against speed, and a rule that balances them.',
    steps: [
      {
        text: 'The cubic term σ‖s‖³/3 is a charge on long steps. Here σ is large, so every step is short: the search is safe, and slow.',
        task: 'Read the number of steps. Then open Advanced, and change Fixed σ to 3000.',
        link: `${REACTION}&k=0&sigma=100000&run=0@-0.2,1`,
      },
      {
        text: 'Now σ is small. The first step trusts the model far beyond where it is true, and flies out of the view.',
        task: 'Under Advanced, raise Fixed σ until the path stays in the view.',
        link: `${REACTION}&k=0&sigma=50&run=0@-0.2,1`,
      },
      {
        text: 'No one σ suits every place, so let it adapt. After each step the method compares the gradient that it predicted with the one that it found. A good prediction shrinks σ, and a poor one grows it. This takes fewer steps than the large σ did, and stays in the view.',
        task: 'Step through the search, and read line 4 beside the plot. When does σ shrink?',
        link: `${REACTION}&k=0&run=0@-0.2,1&inspect=0,0`,
      },
    ],
  },
  'reaction-path': {
    title: 'From a maximum down to a reaction path',
    summary: 'Grow a landscape, then find the easiest way across it.',
    steps: [
      {
        text: 'A point of high index is a good place to begin, since each direction that curves down leads to a point of lower index. This search has found the hill between three wells.',
        task: 'Press Search downward, in the list of searches.',
        link: 'example=three-hole&k=2&run=2@0.2,0.7',
      },
      {
        text: 'From the maximum, searches reach three saddles, and from those the three minima. The graph of these searches is the solution landscape.',
        task: 'Point at a saddle in the graph to find it on the plot. Then choose By energy: which saddle is highest?',
        link: 'example=three-hole&k=2&run=2@0.2,0.7&landscape=down',
      },
      {
        text: 'A reaction goes from one minimum to another over the lowest passes that it can find. Between the two deep wells the direct pass is the higher one, so the easiest route goes round through the shallow well.',
        task: 'Read the barrier. Then pick the shallow well as the start: how much easier is it to leave?',
        link: 'example=three-hole&landscape=all&route=-1,0,1,0',
      },
      {
        text: "Müller–Brown is the chemist's classic example. It has no maximum to start from, so Find all scatters starts over the view instead. The route crosses two saddles, and the first sets the barrier.",
        task: 'Swap the two ends of the route. Why is the barrier lower on the way back?',
        link: `${REACTION}&landscape=all&route=-0.56,1.44,0.62,0.03`,
      },
    ],
  },
}
