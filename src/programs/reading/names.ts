// What people call things. These decide which function and which inputs are meant, and never what a program computes.

export const ENERGY_NAME = /pot|energ|surface|landscape|^(pes?|[vuef]|v_?\w{0,2}|forward|__call__|evaluate|value)$/i
/** Those that can hardly be anything else. */
export const POTENTIAL_NAME = /[Pp]ot|POT|[Ee]nerg|^[VU]$/
/** These, and the other names that a potential has by custom. */
export const SURE_NAME =
  /(?<!hy|s)[Pp]ot|POT|[Ee]nerg|ENERG|^[VU](_?(eff|tot|total|ext|lj|LJ|\d|xy?|r)|_[a-zA-Z]{3,})?$|^(pes|PES|Phi)$|^E_?p([A-Z_]|$)|[Ll]andscape/
export const OBJECTIVE_NAME =
  /(^|[_.a-z])Obj|(^|[_.]|^f)obj|cost|loss|fitness|target|post|chi_?(2|sq)|^(ln|log)[_.]?prob|neg[_.]?log|^nll$/i
export const FAMOUS_NAME =
  /rosen|himmelb|rastrig|ackley|beale|booth|sphere|griewank|schwefel|branin|camel|goldstein|matyas|easom|levy|mu?e?ller|morse|lennard|^lj|well|harmonic|quartic|henon|leps|banana|peaks|saddle|bowl/i
/** What stands beside a potential more often than it is one. */
export const MINOR_NAME =
  /prior|propos|numeric|finite_?diff|slope|tangent|taylor|fdf$|_df$|constraint|^(con|ineq|eq)_?\d*$|^(get_?|calc_?|compute_?)?dist(ance)?\d?$|sigmoid|relu|cutoff|convert|transform|rotat|bounds|^exact$|(exact|analytic\w*)_?sol|freq(uency)?$|period$|wave_?f|^psi|integrand|accel/i
/** What a potential leaves out of an energy. */
export const MOTION_NAME = /kinetic|^(p|v|[pv]_?[xyz\d]|vel\w*|mom\w*|[TK]|KE|E_?kin)$/
export const DERIVATIVE_NAME =
  /grad|forc|hess|deriv|jacob|drift|^d\d?_?[uvfe](_?d\w+|_?[xyz]|$)|∇|^(d+|d\d)_?(pot|energ|pe$|[uvfe]$)|prime|laplac/i
/** Vx may be ∂V/∂x, or V(x). */
export const PARTIAL_NAME = /^[fvu]_?d?[xyz]$/i
/** The rate of change of a variable, or the function that gives it. */
export const RATE_NAME = /^d_?\w{1,6}_?dt$|^\w{1,5}_?dot$|^(rhs|odes?|odefun|ode_?(func|system|rhs))!?$/i
export const DENSITY_NAME = /^_?(unnorm\w*_)?(log_?)?(prob|lik|dens|post|pdf|boltzmann)|^_?log_?(p|pi|target)$/i
/** Less sure signs of a density, which are enough for a remark. */
export const DENSITY_PART =
  /^ln_?(prob|lik|post|p$)|^log_?prior|^log_\w+_(density|pdf|prob)$|_(log_?)?(lik|likelihood|pdf)$/i
export const FIT_NAME =
  /loss|cost|lik|post|chi_?(2|sq)|resid|error|objective|^(ln|log)_?prob|^(n?ll|[ms]se|rss|ssr|J)$/i
/** These, and short forms of a log-likelihood. */
export const LOSS_NAME = new RegExp(`${FIT_NAME.source}|log_?[lp]$|[._]n?ll$`, 'i')
export const LIKELIHOOD_NAME = /lik|chi_?(2|sq)|^(n?ll|[ms]se|rss|ssr)$/i
/** A sampler or an optimiser, which is given a potential and is none. */
export const DRIVER_NAME =
  /metropolis|mcmc|hmc|sampl|anneal|leapfrog|verlet|newton|descent|propos|optimi[sz]e|minimi[sz]e/i
/** Any routine that is handed a potential, a library's too. */
export const SOLVER_NAME = new RegExp(
  `${DRIVER_NAME.source}|minim|optim(?!set|options)|^fmin|^(nlm(inb)?|mle2?|ga|pso|shgo|brute|direct|nuts|amoeba|Minuit)$|basinhopping|evolution|swarm|bfgs|nelder|simplex|powell|min_objective`,
  'i',
)
/** An input that steers a search or a simulation. */
export const TUNING_NAME =
  /^(tol\w*|lr|learn\w*_rate|dt|step_?size|(n|num|max)?_?(it|iters?|iterations|steps|epochs|samples)|func?|fn)$/i
/** One move of such a driver. */
export const MOVE_NAME =
  /^(update|accept|advance|move|line_?search|backtrack|armijo|euler|rk\d|runge|callback)|^(\w+_step|step_(size|length))$/i
/** A tool that programs have beside their potential. */
export const TOOL_NAME =
  /^(norm2?|normali[sz]e|dot|clip|clamp|wrap|pbc|sq|sqr|square|sign|mean|average|lerp|deg2rad|rad2deg|to_?(rad|deg)\w*)$/i
export const REDUCTION_NAME = /sum|dot|norm|mean|prod|matmul|len|size/
export const TOTAL_NAME = /sum|mean|dot|norm|prod|trapz|matmul/
export const RANDOM_NAME = /^(d?rand(om|n|int|48|om_number)?|rnorm|runif|normrnd|rng)$/
export const CHORE_NAME = /^(main|__\w+__(?<!call__)|test|plot|draw|show|run|simul|init|setup)/i
export const SETUP_NAME = /(^|_)(init\w*|set_?up|prepare)($|_)|^(set|define|assign)_?(par|const|coef|default)|prepot/i

export const POSITION_NAME = /^(x+s?|xyz?|[qr]|[xqr]_?vec|pos\w*|coord\w*|points?|state)$/i
export const START_NAME = /^([xqru]_?([0₀]|init\w*|start)|(init|start|guess)\w*)$/i
export const DISTANCE_NAME = /^(dist\w*|separation|radius|r_?(ij|12|sq))$/i
export const ANGLE_NAME = /^(phi|psi|theta|[φϕψθ]|angle|dihedral|torsion)$/i
/** Measurements, whatever stands beside them. */
export const SAMPLE_NAME = /^(\w*data(set)?|dat|obs|observ\w+|samples?|measure\w+|\w+_(obs|train|true|meas))$/i
export const DATA_NAME = /^([xyt]s?|[xyt]_?(data|obs|train|err|true)|data|obs)$/i
export const WEIGHTS_NAME = /^(thetas?|θ|par(am?|ams|ameters|s)?|p|w|weights|beta|β|coeff?s?)$/
export const SETTINGS_NAME = /^(t|par\w*|\w*params?|consts?|constants|coeff?s?|args|data|opts|options|self|this)$/i
export const PARAMETER_NAME =
  /^([a-dkA-DKT]|alpha|beta|gamma|lamb?da|mu|sigma|eps\w*|omega|kappa|chi|[αβγλμσεϵωκχ])_?[\d₀]?$|^[VUE]_?[0₀]$|ratio$/

export const SIZE_NAME = /^(m?_)?(n|d|nx|nd|nreal|(n|num)?_?(dims?|dimensions?|vars?|dof)|size|len)_?$/i
/** Those that can hardly be a constant of the potential. */
export const LENGTH_NAME = /^_?(N|(n|num)?_?(dims?|dimensions?|vars?))$/
export const SIZE_PART = /dims?$|size$|_len(gth)?$/i
export const ATOMS_NAME = /^(n|num)_?(at|atoms?|part|particles)$/i

/** It is a coordinate, or a row of its samples. */
export const isCoordinate = (name: string): boolean =>
  /^[xyzr](_?(\d|[ijk]|val\w*|grid|arr\w*|list|range|vec)|[xyzr])?$/i.test(name) ||
  [POSITION_NAME, ANGLE_NAME, DISTANCE_NAME].some((pattern) => pattern.test(name.replace(/_?\d$/, '')))

/** They are the coordinates of one point or of several, such as x1, y1, x2, y2. */
export const areNumberedAxes = (names: string[]): boolean =>
  names.length > 1 && names.every((name) => /^[xyz]_?\d$/.test(name))

const FAMILIES = [
  /^[xyz]$/i,
  /^(xx|yy|zz)$/i,
  /^[xyz]_?(val|pos|coord)s?$/i,
  /^(phi|psi|φ|ψ|ϕ)$/i,
  /^(x|q|r|u|s|cv|theta|phi|θ)_?\d$/i,
  /^[a-z]_?[xyz]$/,
]

/** The inputs that are named as a set of coordinates. */
export function axesAmong(names: string[]): string[] {
  const [first = ''] = names
  const stem = (name: string): string => name.replace(/\d$|(?<=.)[xyz]$/, '')
  const family = FAMILIES.findIndex((pattern) => pattern.test(first))
  const isKin = (name: string): boolean => FAMILIES[family].test(name) && (family < 4 || stem(name) === stem(first))
  return family < 0 ? [] : names.filter(isKin)
}
