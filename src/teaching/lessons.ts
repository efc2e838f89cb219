import { CALCULUS_LESSONS } from './calculusLessons'
import type { Lesson } from './lesson'
import type { LessonId } from './lessonIds'

const WELLS = 'example=four-well'
const HOLES = 'example=three-hole&landscape=all&route=-1,0,1,0'
const REACTION = 'example=muller-brown'

/** lessons.test.ts checks what each step claims. */
export const LESSONS: Record<LessonId, Lesson> = {
  'morse-index': {
    title: 'What the Morse index is',
    summary: 'Count the ways down from a flat spot.',
    steps: [
      {
        text: 'A critical point is a place where the ground is flat. The Hessian is the matrix of second derivatives, and its eigenvalues are the curvatures there. In a well both are positive, so no direction leads down: the Morse index, which counts the negative ones, is 0.',
        task: 'Click near another well. Are its eigenvalues the same?',
        answer: 'Yes: 8 and 8 at all four wells, by symmetry.',
        tools: ['eigenvalues'],
        link: `${WELLS}&k=0&run=0@0.6,0.5`,
      },
      {
        text: 'A saddle is a mountain pass. The ground curves up along one direction (the solid line) and down along the other (the dotted line). One eigenvalue is negative, so the index is 1.',
        task: 'There are three more passes between the wells. Click near each. Which way does the dotted line point?',
        answer: 'Always towards the two wells that the pass joins.',
        tools: ['eigenvalues'],
        link: `${WELLS}&k=1&run=1@0.7,0.4`,
      },
      {
        text: 'On a hilltop both directions curve down, and the index is 2. The colours now show how many directions curve down at every place, flat or not. Each critical point lies in a patch of its own colour.',
        task: 'Count the patches of each colour. How many points will Find all give?',
        answer: 'Nine: four minima, four saddles and one maximum.',
        tools: ['findAll', 'points'],
        link: `${WELLS}&k=2&shade=index&run=2@0.4,0.3`,
      },
      {
        text: 'The index can change. With a above zero there are two minima with a saddle between them. As a falls to zero the three merge.',
        task: 'Drag a down through zero. What becomes of the point in the middle?',
        answer: 'It turns from a saddle into the only minimum. This is called a pitchfork bifurcation.',
        tools: ['sliders'],
        chart: 'sweep',
        link: 'example=pitchfork&landscape=all&sweep=a&sweepAxis=0',
      },
    ],
  },
  'newton-and-descent': {
    title: 'Why Newton cannot choose, and descent cannot climb',
    summary: 'Two familiar methods, and why neither finds a saddle on request.',
    steps: [
      {
        text: 'Gradient descent follows the slope downhill. This path heads for the saddle at (1, 0), yet slides past it into a well. Descent only ever loses energy, and there is always a way down from a saddle.',
        task: 'Drag the start as near to the saddle as you can. Can you make the path stay there?',
        answer: 'Only from exactly on the line y = 0. From anywhere else it ends in a well.',
        tools: ['result'],
        link: `${WELLS}&k=0&method=descent&run=0@0.5,0.03@descent`,
      },
      {
        text: "Newton's method jumps to where the gradient, the vector of slopes, should vanish. It does not ask what kind of point that is. These three starts end at a maximum, a saddle and a minimum.",
        task: 'Click a few more starts. Can you say beforehand which kind of point each will reach?',
        answer: 'Mostly: it tends to reach a point that curves the way the ground does at the start.',
        tools: ['result'],
        link: `${WELLS}&k=1&method=newton&run=1@0.3,0.3@newton&run=1@0.75,0.3@newton&run=1@0.75,0.75@newton`,
      },
      {
        text: "Each start is now coloured by where Newton's method takes it. The starts that reach one point are its basin. All nine critical points have one, and in the thin stripes a small move changes the answer.",
        task: 'Choose Cubic. Which points keep a basin?',
        answer: 'Only the four saddles, because you asked for a saddle.',
        tools: ['method'],
        link: `${WELLS}&k=1&method=newton&shade=basins`,
      },
      {
        text: 'Three methods are each asked for a saddle. Newton (dashed) goes to the minimum instead. Saddle dynamics (dotted) climbs along one direction and descends the other, in small steps. The cubic method (solid) takes far fewer.',
        task: 'Order 2 means that the correct digits double at each step. In the chart, which methods have it?',
        answer: 'Newton and the cubic method. Saddle dynamics has order 1: it gains digits at a steady rate.',
        tools: ['replay'],
        chart: 'convergence',
        link: `${WELLS}&k=1&method=all&run=1@0.85,0.7&run=1@0.85,0.7@newton&run=1@0.85,0.7@dynamics`,
      },
    ],
  },
  reflection: {
    title: 'The reflection and the cubic model',
    summary: 'Turn a hill into a bowl, then step to its bottom.',
    steps: [
      {
        text: 'To find a hilltop, the method fits a cap to the curve where it stands (dashed), and turns it upside down into a bowl (violet). This bowl is the cubic model. The step goes to its lowest point.',
        task: 'Press › a few times. What happens to the cap?',
        answer: 'It hugs the curve ever more closely, so each step lands much nearer to the top than the last.',
        tools: ['stepper', 'gradient'],
        link: 'f=x^4/4-x^2&view=-2,2&k=1&sigma=2&run=1@0.7&inspect=0,0',
      },
      {
        text: 'In two variables, downhill (the grey arrow) leads into the well. To reach a saddle, the method reverses only the part of that arrow that lies along the direction of lowest curvature (the violet line). The reflected arrow climbs along that direction and descends along the other.',
        task: 'Press › a few times, and watch the two arrows.',
        tools: ['stepper', 'gradient'],
        link: `${WELLS}&view=-0.1,1.5,-0.35,1.25&k=1&sigma=20&run=1@0.8,0.7&inspect=0,0`,
      },
      {
        text: 'The curvature is reflected too. Near the saddle its negative eigenvalue turns positive, so the model of the ground is a bowl: the violet rings. The step goes to the bottom of that bowl.',
        task: 'Step on to the end. How does the size of the gradient change from each step to the next?',
        answer: 'It is roughly squared each time. That is called quadratic convergence.',
        tools: ['stepper', 'gradient'],
        chart: 'convergence',
        link: `${WELLS}&view=-0.1,1.5,-0.35,1.25&k=1&sigma=20&run=1@0.8,0.7&inspect=0,2`,
      },
      {
        text: 'This search for a saddle starts exactly on a minimum, where the gradient is zero. Reflection turns one curvature negative, so the model has a way down, and its cubic term says how far to go. This is called the hard case.',
        task: 'Step to the end. Only a point of the index that you asked for can hold the search.',
        tools: ['stepper', 'gradient'],
        link: 'f=(x^2-1)^2+6y^2&view=-1.7,0.7,-1,1&k=1&run=1@-1,0&inspect=0,0',
      },
    ],
  },
  sigma: {
    title: 'What σ does',
    summary: 'Caution against speed, and a rule that balances them.',
    steps: [
      {
        text: 'The model charges σ‖s‖³/3 for a step of length ‖s‖. Here σ is large, so every step is short: the search is safe, and slow.',
        task: 'Lower σ to about 3000. What happens to the number of steps?',
        answer: 'It falls to less than half, and the path still stays in the view.',
        tools: ['sigma', 'result'],
        link: `${REACTION}&k=0&sigma=100000&run=0@-0.2,1`,
      },
      {
        text: 'Now σ is small. The first step trusts the model far beyond where it is true, and flies out of the view.',
        task: 'Raise σ until the path stays in the view.',
        tools: ['sigma', 'result'],
        link: `${REACTION}&k=0&sigma=50&run=0@-0.2,1`,
      },
      {
        text: 'No one σ suits every place, so let it adapt. After each step the method compares the gradient that it predicted with the one that it found; the remainder ratio measures the gap. This takes fewer steps than the large σ did, and stays in the view.',
        task: 'Step through the search. When does σ shrink?',
        answer: 'After a good prediction, when the ratio is below 0.5. It grows when the ratio is above 1.',
        tools: ['stepper', 'ratio'],
        chart: 'convergence',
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
        task: 'Press Search downward.',
        tools: ['downward', 'points'],
        chart: 'graph',
        link: 'example=three-hole&k=2&run=2@0.2,0.7',
      },
      {
        text: 'From the maximum, searches reach three saddles, and from those the three minima. The graph of these searches is called the solution landscape.',
        task: 'Which saddle is highest, and which wells does it join?',
        answer: 's3, the direct pass between the two deep wells.',
        chart: 'heights',
        link: 'example=three-hole&k=2&run=2@0.2,0.7&landscape=down',
      },
      {
        text: 'A reaction goes from one minimum to another over the lowest passes that it can find. Its barrier is the climb to the highest of them. Here the easiest route goes round through the shallow well.',
        task: 'Why does the route avoid the short way?',
        answer: 'The direct pass is higher than both passes of the way round, and only height counts.',
        tools: ['barrier'],
        chart: 'heights',
        link: HOLES,
      },
      {
        text: "Müller–Brown is the chemist's classic example. It has no maximum to start from, so Find all looks over the whole view instead. The route crosses two saddles, and the first sets the barrier.",
        task: 'Swap the two ends of the route. Why is the barrier lower on the way back?',
        answer: 'The top is the same, but the climb starts from a shallower well.',
        tools: ['swap', 'barrier'],
        chart: 'profile',
        link: `${REACTION}&landscape=all&route=-0.56,1.44,0.62,0.03`,
      },
    ],
  },
  'why-saddles': {
    title: 'Why saddles matter',
    summary: 'Heat a landscape, and watch where it is crossed.',
    steps: [
      {
        text: 'Each dot is a particle that slides downhill while heat kicks it about. Most of the time it only jiggles in its well. Now and then one gets across, and leaves its path behind.',
        task: 'Watch the paths gather. Which marked points do they go through?',
        answer: 'The saddles. Each is the lowest place on its ridge, so it takes the least luck to reach.',
        tools: ['walkers'],
        link: `${HOLES}&kT=0.4&walkers=-1.05,-0.04`,
      },
      {
        text: 'Now it is cold. The colour is the chance of reaching the right well before the left, and each thin line carries an equal share of the crossings. In the cold almost nothing counts but the height of the barrier.',
        task: 'Which way does most of the flow go, and why?',
        answer: 'Round through the shallow well. That way is longer, but its saddles are lower.',
        chart: 'heights',
        link: `${HOLES}&kT=0.1&shade=committor`,
      },
      {
        text: 'Now it is hot, and a small difference in height matters less. A particle in the shallow well has a second saddle to cross, and goes back as often as on.',
        task: 'Which way does most of the flow go now?',
        answer: 'The direct way, over the higher saddle. The lowest route is the busiest only when it is cold.',
        chart: 'heights',
        link: `${HOLES}&kT=0.6&shade=committor`,
      },
    ],
  },
  ...CALCULUS_LESSONS,
}
