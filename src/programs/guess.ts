export type LanguageName = 'Python' | 'MATLAB' | 'Julia' | 'C' | 'Fortran' | 'R'

/** A sign of this weight is a header, a loop or a declaration, and not just a way to spell a formula. */
const STRUCTURE = 5

/** What gives each language away, with a weight. Handwritten notation has none of these. */
const SIGNS: [LanguageName, number, RegExp][] = [
  [
    'Python',
    12,
    /^[ \t]*(def \w+ *\(|class \w+.*:[ \t]*$|for [\w, ()]+ in .*:[ \t]*$)|\blambda [\w, =.]+:|\bsymbols\(['"]/m,
  ],
  ['Python', 5, /^[ \t]*(plt|pylab|ax\d?)\.\w+\(|^(import|from) \w[^]*^(if|while|with|try)\b.*:[ \t]*$/m],
  ['Python', 4, /\b(np|numpy|jnp|jax|torch|math|tf|sympy|sp|self)\.[a-zA-Z_]|^from [\w.]+ import |\bCustom\w+Force\(/m],
  [
    'Python',
    2,
    /\w\[ *(:|\.\.\.) *,|(?<!Math)\.(pow|square|exp|sum|abs|sqrt|sin|cos)\(| for \w+(, *\w+)* in |\S if .* else /,
  ],
  ['MATLAB', 12, /^[ \t]*function +(\w+|\[[\w, ~]+\]) *= *\w+|@\([\w, ]*\)|^[ \t]*syms /m],
  ['MATLAB', 5, /^[ \t]*(clc|clear (all|vars)|close all|(hold|grid) on)[ \t]*([;,]|$)/m],
  ['MATLAB', 7, /^function \w+ *\([^]*\] *= *meshgrid/m],
  ['MATLAB', 3, /[\w)\]] *\.[*^]|[a-zA-Z)\]] *\.\/|^[ \t]*for \w+ *= *.*:|= *\[ *-?[\d.]+ +-?[\d.]|\] *= *meshgrid/m],
  ['MATLAB', 0.3, /= *(lin|log)space\(/],
  ['MATLAB', 0.5, /^[ \t]*end;?[ \t]*$/m],
  [
    'Julia',
    9,
    /^[ \t]*using [A-Z]|\w::(Float|Real|Int|Vector|Abstract|Number|T\b|N?Tuple\{|S?(Vector|Matrix|Array)\{)|^(mutable struct|abstract type) |[a-z]\.\(|^[ \t]*@(inline|inbounds|\.) |= *@\. |\bLinRange\(|ℯ|\(\w*::\w+\)\(|\w\(::[A-Z]\w*, *[^\s()]+\) *=|= *(begin|let)$/m,
  ],
  [
    'Julia',
    6,
    /^[ \t]*([\w.]*@\w+ )?function ([A-Z]\w*\.)*[\p{L}\p{N}_!∇]+\(|\bfor \w+ (in|∈) (\w+:\w|eachindex)|^[ \t]*const [\p{L}\p{N}_, ]+=(?!.*=>)/mu,
  ],
  [
    'Julia',
    4,
    /^[ \t]*[\p{L}\w]+\([^()\n]*[,;] *[\p{L}\w]+ *= *[-\d.[][^()\n]*\) *=|^[ \t]*[\p{L}\w]+\(\(\w+, *\w+.*\)\) *=| \.[-+] /mu,
  ],
  ['Julia', 9, /^"""\r?\n[\p{L}\w!]+\(.*\) *=/mu],
  ['Julia', 1, /^[ \t]*[\p{L}\w]+\([\p{L}\w, ;]+\) *=(?![^]*\[0\]).*(\b\w+\[\w\]|\bfor |\bsum\(| \? |\bifelse\()/mu],
  [
    'C',
    13,
    /^[ \t]*#[ \t]*(include *[<"]|define \w+)|\bstd::|\btemplate *< *(typename|class|int)\b|^template *<|\b(double|float|void|auto|real_t|Double_t)[ *&]+[\w:]+ *[(=;,[]|\bfor *\( *(int|size_t) /m,
  ],
  ['C', 4, /\bM_(PI|E|SQRT2|LN2|PI_2|PI_4)\b|\b(powf|expf|sqrtf|sinf|cosf)\(|^[ \t]*return .*;/m],
  ['C', 0.5, / \? .* : /],
  [
    'Fortran',
    14,
    /^[ \t]*(implicit |subroutine |end +(function|do|subroutine|module)|(real|integer|complex) *(\*\d|.*::|(\(.*\))? *function )|double +precision\b)/im,
  ],
  [
    'Fortran',
    10,
    /^[ \t]*((real|integer|logical|dimension)( *\([\w =]+\))? +[a-z]\w* *([,(!][^;{\n]*)?$|common *\/|program \w+[ \t]*$|call \w+ *\()/im,
  ],
  ['Fortran', 7, /^ *FUNCTION \w+ *\(|^ *function \w+ *\([\w, ]*\)[^{}"]{0,2000}\*\*/m],
  [
    'Fortran',
    4,
    /\b\d+\.\d*d[-+]?\d+\b|\d_[dw]p\b|\bd(sqrt|exp|log|sin|cos|tan|cosh|sinh|tanh|abs|atan2?) *\(|\.(gt|lt|ge|le)\./i,
  ],
  ['R', 13, /[\w\]][ \t]*<-[ \t]+\S|\w<-[a-z]+\(|[=,] *function *\(|^[ \t]*function *\(.*\) *\{/m],
  ['R', 5, /^[ \t]*(library\(\w+\)|curve\(.*,)/m],
  ['R', 3, /= *c\([^()]*,|\bifelse\(|%\*%/],
  ['Python', 0.4, /^import [a-z]+[ \t]*$/m],
  // Several languages have these, and all read them as Python does.
  ['Python', 0.4, /[\w\]] *[-+*/]= |^[ \t]*\w+(, *\w+)+ *= |\bxx\b[^]*\byy\b|\byy\b[^]*\bxx\b|\b[a-z]+_[a-z\d]+_\w/im],
  ['Python', 0.4, /^[ \t]*(\w+) *=[^]*[\n;][ \t]*\1 *=|= *\[[^\]]*,[^]*\w\[\w\]|^[ \t]*\w+ *= *\w+\[\d\][ \t;]*$/m],
]

/** LaTeX and Mathematica are notation, whatever else they hold. */
const NOTATION = /^[^#%!'"\n]*(\\(frac|sum|prod|left|cdot|begin|displaystyle|math[a-z]+)\b|\[\w+_ *,)/m
const COMMENT_LINE = /^[ \t]*(#(?!include|define)|%|\/\/|!).*/gm
/** The signs are short, and some would take long on one very long line. */
const LONG_TAIL = /^(.{400}).+/gm

export interface Guess {
  language: LanguageName
  isStructured: boolean
}

const codeIn = (text: string): string =>
  text
    .replace(COMMENT_LINE, '')
    .replace(LONG_TAIL, '$1')
    .replace(/\s{40,}/g, '\n')

const signsIn = (code: string): typeof SIGNS => SIGNS.filter(([, , sign]) => sign.test(code))

function byWeight(signs: typeof SIGNS): LanguageName[] {
  const scores = new Map<LanguageName, number>()
  for (const [language, weight] of signs) scores.set(language, (scores.get(language) ?? 0) + weight)
  return [...scores].sort((a, b) => b[1] - a[1]).map(([language]) => language)
}

/** The languages of which the text has some sign, or some sign of structure, the likeliest first. */
export const languagesBySigns = (text: string, isStructured: boolean): LanguageName[] =>
  byWeight(signsIn(codeIn(text)).filter(([, weight]) => !isStructured || weight >= STRUCTURE))

/** The language that the text is most likely a program in, if any. */
export function guessLanguage(text: string): Guess | undefined {
  const code = codeIn(text)
  const found = signsIn(code)
  if (found.length === 0) return undefined
  const [language] = byWeight(found)
  const isStructured = found.some(([, weight]) => weight >= STRUCTURE)
  return isStructured || !NOTATION.test(code) ? { language, isStructured } : undefined
}
