// Kinds of piece: S a number, P a positive one, U one between −1 and 1, I a small whole number, N one that is not 0, J an index
// of three, B a test, V a vector of 3, W one of whole numbers, M a 2×3 matrix, Q a 3×3 one, L a list of 3, T a statement.
// A tab is the function's own indentation, and ⇥ one level more.
import { lines } from './templates.js'

const statements = (text) => lines(text).map((line) => line.replaceAll('\n', '\n\t'))

const NUMBERS = {
  leaves: {
    S: ['x', 'y', 's', '0.3', '1.5', '(-0.8)'],
    I: ['2', '3', '(-7)', '(-2)', '5', '0', 'k'],
    N: ['2', '3', '(-2)', '(-4)'],
    J: ['0', '1', '2', '-1', '-2', '-3'],
  },
  templates: {
    P: ['(1.2 + (‹S›)**2)'],
    U: ['(1/(1.3 + (‹S›)**2))', '(-1/(1.7 + (‹S›)**2))'],
    B: ['(‹S› + x ‹<¦<=¦>¦>=› 0.123)', '(‹I› ‹==¦!=¦<¦>=› ‹I›)'],
  },
}

const ARITHMETIC = lines(`
  (‹S› ‹+¦-¦*› ‹S›)
  (‹S› / ‹P›)
  (-‹S›**2 + +‹S›)
  (‹P›**-‹U›**2)
  (‹I› ‹+¦-¦*› ‹S›)
  (‹1./¦2.*¦2.**¦3.-›‹U›)
  (‹I› / ‹N›)`)

function flavour(share, { head, start, total, leaves, templates }) {
  const body = [...lines(start), '‹T›', '‹T›', '‹T›', `return ‹S› + ${total}`].join('\n\t')
  return {
    share,
    leaves: { ...NUMBERS.leaves, ...leaves },
    templates: { ...NUMBERS.templates, ...templates },
    program: `${head}\ndef f(x, y):\n\t${body}\n`,
  }
}

const PLAIN = flavour(4, {
  head: 'import math, copy, functools, operator, numbers, collections.abc, types, dataclasses',
  start: `
    s, k = x*y, 4
    a = [x, y, 0.5]
    b = [y, 2, x - y]
    d = {'p': x, 'q': 1.5}`,
  total: "s + 0.1*k + sum((n + 1)*u for n, u in enumerate(a + b)) + 3*d['p'] + 5*d['q']",
  leaves: { L: ['a', 'b', '[‹S›, ‹S›, ‹I›]'] },
  templates: {
    S: [
      ...ARITHMETIC,
      ...lines(`
      math.‹sin¦cos¦tan¦sinh¦cosh¦tanh¦exp¦expm1¦asin¦acos¦atan¦asinh¦atanh¦erf¦erfc¦fabs¦cbrt¦radians¦degrees›(‹U›)
      math.‹log¦log1p¦sqrt¦log10¦log2¦acosh›(‹P›)
      math.‹log¦pow›(‹P›, ‹P›)
      math.‹atan2¦hypot¦copysign›(‹S›, y)
      math.fmod(‹I› + 0.5, ‹N›)
      math.‹pi¦e¦tau›
      math.‹fsum¦prod›(‹L›)
      (‹I› + 0.25) ‹//¦%› ‹N›
      ‹abs¦float›(‹S›)
      pow(‹S›, 2)
      (‹P› ^ 2)
      ‹max¦min›(*‹L›)
      ‹max¦min¦sum›(‹L›)
      ‹max¦min›(‹S›, ‹S›, ‹I›)
      sum(‹L›, ‹S›)
      ‹L›[‹J›]
      (‹S› if ‹B› else ‹S›)
      (‹I› ‹or¦and› ‹S›)
      (None or ‹S›)
      (‹B› * ‹S›)
      d[‹'p'¦'Q'.lower()›]
      d.get(‹'p'¦'z'›, ‹S›)
      sum(d.values())
      sum(d[n] for n in d.keys())
      sum(u*len([n]) for n, u in d.items())
      sum(u*n for n in range(‹I›) for u in ‹L› if n != 1)
      sum(u*w for u, w in zip(‹L›, ‹L›[1:]))
      sum(u*n for n, u in enumerate(‹L›, ‹I›))
      functools.reduce(‹operator.add¦operator.mul¦lambda u, w: u - 2*w›, ‹L›)
      functools.partial(lambda u, w, c=2: u - c*w, ‹S›, c=3)(‹S›)
      (lambda u, *r, c=1, **o: u*c + sum(r) + o.get('z', 2))(*‹L›, **{‹'c'¦'z'›: ‹S›})
      types.SimpleNamespace(u=‹S›).u
      collections.namedtuple('T', 'u w')(‹S›, w=‹S›)‹.u¦.w¦[1]›`),
    ],
    I: lines(`
      (‹I› ‹+¦-¦*› ‹I›)
      (‹I› ‹//¦%› ‹N›)
      (-‹I›)
      ‹int¦round¦math.floor¦math.ceil¦math.trunc›(‹I›/‹2¦4¦-2›)
      math.factorial(‹0¦3¦4›)
      len(‹L›[‹J›:])
      len(range(‹I›, ‹I›, ‹N›))
      (‹I› ‹or¦and› ‹I›)`),
    B: [
      ...NUMBERS.templates.B,
      ...lines(`
      (‹B› ‹and¦or¦&¦|› ‹B›)
      (not ‹B›)
      (-1 < ‹I› ‹<=¦==¦!=› ‹I›)
      (-0.9 < ‹S› < 0.91)
      ‹any¦all›([‹B›, ‹B›])
      bool(‹I›)
      (‹I› ‹in¦not in› ‹(2, 3)¦[5, -7]¦{0, 2}›)
      (‹'p'¦'z'› ‹in¦not in› d)
      (‹None¦s¦a› ‹is¦is not› None)
      (‹True¦False› is True)
      ((‹I›, 2) == (2, 2))
      (__name__ == '__main__')
      isinstance(‹a¦d¦x¦k¦(x, y)¦'t'¦True›, ‹float¦int¦bool¦list¦tuple¦dict¦str¦numbers.Number¦numbers.Real¦collections.abc.Iterable¦(list, int)›)
      (type(‹a¦x¦k›) ‹==¦is› ‹list¦float¦int›)
      callable(‹abs¦x›)
      hasattr(‹a¦x›, '__len__')
      math.‹isfinite¦isnan¦isinf›(‹S›)`),
    ],
    L: lines(`
      ‹list¦copy.copy¦copy.deepcopy›(‹L›)
      ‹L›‹.copy()¦[:]¦[::-1]¦[-3:9]¦[2::-1]›
      (‹L›[::2] + ‹L›[1:2])
      ([‹S›] * 3)
      list(‹reversed¦tuple›(‹L›))
      list(map(‹abs¦float¦math.sin¦lambda u: u*s›, ‹L›))
      [u + ‹S› for u in ‹L›]
      [*‹L›[1:], ‹S›]`),
    T: statements(`
      s ‹=¦+=¦-=¦*=› ‹S›
      s ‹/=¦**=› 2
      k ‹=¦+=¦*=› ‹I›
      k ‹//=¦%=› ‹N›
      ‹a¦b› = ‹L›
      a = b = ‹L›
      ‹a¦b›[‹J›] ‹=¦+=¦*=› ‹S›
      a[0], a[1] = a[1], a[0]
      a[1:] = ‹L›[:2]
      s, *c = ‹L›⏎s += c[0]
      c = a⏎c += [‹S›]⏎s += a.pop(‹0¦-1¦›)
      c = b⏎c = c + [‹S›]⏎c[0] = 1
      a.append(‹S›)⏎s += a.pop(1)
      b.extend(‹L›)⏎b = b[2:5]
      a.insert(‹J›, ‹S›)⏎a = a[:3]
      b.reverse()
      c = [a] * 2⏎c[0][1] = ‹S›⏎s += c[1][1]
      c = ‹copy.copy¦copy.deepcopy›([a, b])⏎c[1][0] = ‹S›
      c = ‹d¦d.copy()¦dict(d)¦{**d}¦dict(d, z=1)¦{n: 2*u for n, u in d.items()}›⏎c['p'] = ‹S›⏎s += c['q']
      d.update(‹q=s¦{'p': s}›)
      s += d.setdefault(‹'z'¦'p'›, ‹S›) + d.pop('z', 2)
      g = (u for u in a)⏎s += sum(g) + 2*sum(g)
      if ‹B›:⏎⇥‹s¦a[1]¦d['q']› = ‹S›⏎elif ‹B›:⏎⇥s += ‹S›⏎else:⏎⇥b[0] = ‹S›
      if ‹B›:⏎⇥return ‹S›
      if ‹B›:⏎⇥a = b⏎a[0] = ‹S›
      for n in range(‹I› % 4, -2, -1):⏎⇥if ‹B›:⏎⇥⇥‹break¦continue›⏎⇥s += n*‹S›
      n = 0⏎while n < 3:⏎⇥b[n] -= ‹S›⏎⇥n += 1
      match ‹I›:⏎⇥case 2:⏎⇥⇥s += 1⏎⇥case -7:⏎⇥⇥s -= y⏎⇥case _:⏎⇥⇥s *= 2
      def g(u, c=None):⏎⇥c = c or 3⏎⇥u[0] = c*u[1]⏎⇥u = [0, 0]⏎g(‹L›‹¦, 2¦, c=0›)
      def g(u=s):⏎⇥return u + s⏎s = ‹S›⏎s = g()
      def g():⏎⇥‹nonlocal s¦pass›⏎⇥s = 2*x⏎g()
      def g(u, c=[]):⏎⇥c.append(u)⏎⇥return sum(c)⏎s = g(‹S›) + g(‹S›)
      c = [lambda u: u*n for n in range(3)]⏎s += c[0](‹S›)
      def twice(h):⏎⇥return lambda *r: 2*h(*r)⏎@twice⏎def g(u):⏎⇥return u + 1⏎s = g(‹S›)
      try:⏎⇥s += ‹S›⏎except ValueError:⏎⇥s = 0⏎finally:⏎⇥s *= 2
      class A:⏎⇥c = 2⏎⇥def __init__(self, u):⏎⇥⇥self.u = u⏎⇥def __call__(self, w):⏎⇥⇥return self.c*self.u - w⏎o = A(‹S›)⏎p = ‹o¦copy.copy(o)›⏎‹p.u¦A.c¦p.c› = ‹S›⏎s = o(‹S›)
      class A:⏎⇥def g(self, u):⏎⇥⇥return 2*u⏎class C(A):⏎⇥def g(self, u):⏎⇥⇥return super().g(u) + 1⏎⇥@property⏎⇥def w(self):⏎⇥⇥return self.g(y)⏎h = C().g⏎s = h(‹S›) + C().w
      class A:⏎⇥@staticmethod⏎⇥def g(u):⏎⇥⇥return u*u⏎⇥@classmethod⏎⇥def h(cls, u):⏎⇥⇥return cls.g(u) + 1⏎s = ‹A¦A()›.‹g¦h›(‹S›)
      o = types.SimpleNamespace()⏎for n in d:⏎⇥setattr(o, n, d[n])⏎s += getattr(o, ‹'p'¦'z'›, 4) + hasattr(o, ‹'q'¦'z'›)
      @dataclasses.dataclass⏎class A:⏎⇥u: float⏎⇥w: float = 2.5⏎⇥c: list = dataclasses.field(default_factory=lambda: [1, x])⏎s += A(‹S›).w + A(w=y, u=s).u + A(1).c[1]
      unused = math.inf`),
  },
})

/** What the libraries of arrays share. */
const ARRAY_LEAVES = { V: ['v', 'w'], M: ['A'], Q: ['C'], W: ['i'] }
const ARRAY_PIECES = {
  S: [...ARITHMETIC, '‹V›[‹J›]', '‹M›[‹0¦1¦-1›, ‹J›]', '‹Q›[‹J›][‹J›]', '(‹V› @ ‹V›)'],
  V: lines(`
    (‹V› ‹+¦-¦*› ‹V›)
    (‹S› ‹+¦-¦*› ‹V›)
    (-‹V›**2 / 3)
    ‹M›[‹0¦1¦-1›]
    ‹Q›[‹:, 1¦2, :¦..., -1›]
    (‹Q› @ ‹V›)`),
  M: ['(‹M› ‹+¦*› ‹V›)', '‹Q›[‹1:¦:2¦::2›]', '(‹M› @ ‹Q›)'],
  Q: ['(‹V›[:, None] ‹-¦*› ‹V›[None, :])', '(‹Q› + ‹S›)'],
}
const withArrays = (own) => ({
  ...own,
  ...Object.fromEntries(
    Object.entries(ARRAY_PIECES).map(([kind, shared]) => [kind, [...shared, ...(own[kind] ?? [])]]),
  ),
})
const arraysBy = (make) => `
  s, k = x*y, 4
  v = ${make}([x, y, 0.5])
  w = ${make}([y*y, 2.0, x - y])
  A = ${make}([[x, 2*y, 1.0], [3*x*y, 0.4, -y]])
  C = ${make}([[4 + x, y, 1.0], [0.5, 5 - y, x], [-x, 0.25, 6.0]])
  i = ${make}([2, 0, 1])`
const ARRAY_TOTAL =
  's + v[0] + 2*v[1] + 3*v[2] + 5*w[0] - 7*w[1] + w[2] + A[0, 0] + 2*A[0, 2] - 3*A[1, 1] + A[1, 0] + C[0, 1] - 2*C[2, 2] + 3*C[1, 0]'

const CHANGES = `
  s = ‹S›
  ‹v¦w› = ‹V›
  ‹v¦w›[‹J›] ‹=¦+=¦*=› ‹S›
  ‹v¦w› ‹+=¦-=¦*=› 1*‹V›
  u = ‹V›⏎u[‹J›] = ‹S›⏎s = s + u[0]
  u = ‹V›⏎v[1] = ‹S›⏎A[0, 1] = 2⏎s = s + u[1]
  u = ‹V›⏎u ‹+=¦/=› 2
  u = ‹V›⏎u = u + 2
  u = ‹M›⏎u[‹0¦1›, ‹J›] = ‹S›⏎s = s + u[0, 0]
  u = ‹Q›⏎u[‹J›] = 1*‹V›⏎s = s + u[0, 1]
  u = v[‹J›]⏎u += 1⏎s = s + u
  u = v[..., 0]⏎u *= 2
  A = ‹M›
  A[:, ‹J›] = ‹S›
  C[‹1:¦::2›] += 1*‹M›
  v[1:] = 1*‹V›[:2]
  v[‹[2, 0]¦i[:2]›] = ‹S›
  for row in A:⏎⇥row[0] = ‹S›
  def g(u):⏎⇥u[0] = 1⏎⇥u -= 2⏎g(‹V›)
  v[v > 0.1] = ‹S›
  if ‹B›:⏎⇥w[1] = ‹S›⏎else:⏎⇥w *= 2`

const NUMPY = flavour(8, {
  head: 'import numpy as np\nimport scipy.special, scipy.stats, scipy.constants, scipy.optimize, scipy.spatial, itertools',
  start: arraysBy('np.array'),
  total: `${ARRAY_TOTAL} + i[0] + 2*i[2]`,
  leaves: ARRAY_LEAVES,
  templates: withArrays({
    S: lines(`
      np.‹sin¦cos¦tan¦sinh¦cosh¦tanh¦exp¦expm1¦arcsin¦arccos¦arctan¦arcsinh¦arctanh¦cbrt¦fabs¦exp2›(‹U›)
      np.‹abs¦absolute¦sign¦square¦negative¦radians¦deg2rad¦degrees¦rad2deg¦float64¦double¦copy¦squeeze›(‹U›)
      np.‹log¦log1p¦sqrt¦log10¦log2¦arccosh¦reciprocal›(‹P›)
      np.‹add¦subtract¦multiply¦maximum¦minimum¦fmax¦fmin¦arctan2¦hypot¦logaddexp¦copysign¦heaviside›(‹S›, y)
      np.‹divide¦true_divide¦power¦float_power›(‹P›, ‹U›)
      np.‹floor_divide¦mod¦remainder¦fmod›(‹I›‹¦ + 0.5›, ‹N›)
      np.‹floor¦ceil¦trunc¦rint¦round›(‹I›/‹2¦4›)
      float(np.float32(‹I›/4))
      np.‹sum¦prod¦mean¦max¦min¦amax¦amin¦average¦var¦std¦linalg.norm›(‹V›)
      np.‹sum¦mean¦max¦min¦var¦std›(‹M›, axis=(0, 1))
      np.‹var¦std›(‹V›, ddof=1)
      ‹M›.‹sum¦prod¦mean¦max¦min¦var¦std›()
      ‹V›.‹cumsum¦cumprod›()[‹J›]
      np.‹cumsum¦cumprod›(‹M›)[4]
      np.linalg.norm(‹V›, ‹1¦2¦3¦ord=1›)
      np.linalg.norm(‹M›, ‹'fro'¦2¦1›)
      np.‹dot¦vdot¦inner¦matmul›(‹V›, ‹V›)
      np.vdot(‹M›, ‹M›)
      np.‹trace¦linalg.det›(‹Q›)
      np.trace(‹M›, ‹1¦-1›)
      ‹Q›.trace()
      np.diag(‹M›, ‹1¦-1¦0›)[-1]
      ‹M›.‹flatten¦ravel›(‹¦'F'¦order='C'›)[‹1¦4›]
      np.ravel(‹M›‹¦, 'F'›)[2]
      np.reshape(‹M›, (3, -1)‹¦, order='F'›)[1, 1]
      np.transpose(‹M›‹¦, (0, 1)¦, (1, 0)›)[0, 1]
      ‹M›.‹transpose()¦transpose(0, 1)¦transpose((1, 0))¦swapaxes(0, 1)¦T¦real›[1, 0]
      np.‹swapaxes¦moveaxis›(‹M›[None], 0, -1)[1, 1, 0]
      np.sum(‹M›[[0, 1], [‹J›, 0]])
      ‹Q›[None][:, [0, 2], ..., [1, 0]].‹ravel()[1]¦shape[0]›
      ‹Q›[None][0, :, [1, 2]][0, 1]
      np.sum(‹V›[np.array([True, False, True])])
      np.sum(sum(‹M›)**2)
      np.eye(‹2, 3¦3, k=1¦2›).‹sum()¦shape[1]›
      np.linspace(0, ‹S›, 4‹¦, False¦, endpoint=False›)[2]
      np.arange(‹4¦1, 5¦5, 0, -2¦0, 1, 0.25›)[‹1¦-1›]
      np.polyval(‹V›, ‹S›)
      np.einsum(‹'i,ij,j'¦'i,ji,j->'¦'...i,ij,...j->...'›, ‹V›, ‹Q›, ‹V›)
      np.where(‹B›, ‹S›, ‹S›)
      np.select([‹B›, ‹B›], [‹S›, ‹S›]‹¦, default=2›)
      np.piecewise(s, [s < 0, s < 1], [lambda u: -u, 5‹¦, lambda u: u*u›])
      np.diff(‹M›‹¦, 2¦, axis=0›)[0, 0]
      ‹V›[:1].item()
      ‹M›.tolist()[1][‹J›]
      np.‹pi¦e›
      np.‹size¦ndim›(‹M›)
      np.size(‹M›, 1)*np.shape(‹M›)[0]
      ‹M›.‹size¦ndim¦shape[-1]›
      np.‹hstack¦concatenate›([‹V›, ‹V›])[4]
      np.‹hstack¦vstack›((‹M›, ‹M›)).ravel()[4]
      np.append(‹M›, ‹S›)[‹3¦6›]
      np.‹tile¦repeat›(‹M›, 2).ravel()[4]
      ‹V›.repeat(2)[3]
      np.split(‹M›, 3, axis=1)[1][1, 0]
      np.atleast_1d(‹S›)[0]
      scipy.special.‹erf¦erfc¦expit¦logsumexp›(‹S›)
      scipy.special.factorial(4)
      scipy.special.‹gammaln(3.5)¦gamma(2.5)¦comb(5, 2)›
      scipy.spatial.distance.euclidean(‹V› + 0.3, [1, x, 2])
      np.poly1d(‹V›)(‹S›)
      scipy.stats.‹expon¦cauchy¦uniform›.pdf(‹U›‹¦, -0.5¦, -0.9, 2.5¦, scale=2›)
      scipy.stats.‹expon¦cauchy¦uniform›.logpdf(‹U›, ‹-1, 2¦scale=2.5, loc=-0.9›)
      scipy.stats.‹expon¦cauchy¦uniform›(-0.9, 2.5).‹pdf¦logpdf›(‹U›)
      scipy.stats.‹t¦chi2¦gamma¦lognorm›.pdf(‹U›, ‹3¦0.5›‹¦, -1¦, -0.9, 2.5¦, scale=2›)
      scipy.stats.‹t¦chi2¦gamma¦lognorm›.logpdf(‹U›, ‹3¦0.5›, ‹-1¦-0.9, 2.5›)
      scipy.stats.‹t¦chi2¦gamma¦lognorm›(‹3¦0.5›, ‹-1¦-0.9, 2.5›).‹pdf¦logpdf›(‹U›)
      scipy.stats.beta‹.pdf(‹U›, 2, 3.5)¦.logpdf(‹U›, 2, 3, -1, 2)¦(2, b=0.5).pdf(‹U›)›
      scipy.stats.poisson‹.pmf(3, ‹U›**2)¦.logpmf([0, 2], ‹U›**2)[1]¦(mu=‹U›**2).pmf(1)›
      scipy.stats.binom‹.pmf(3, 5, ‹U›**2)¦.logpmf([0, 2], 4, ‹U›**2)[1]¦(6, p=‹U›**2).pmf(1)›
      scipy.stats.bernoulli‹.pmf(1, ‹U›**2)¦.logpmf([1, 0], ‹U›**2)[1]¦(‹U›**2).pmf(0)›
      (scipy.constants.‹m_n/1e-27¦m_u/1e-27¦alpha¦Rydberg/1e7¦calorie¦nano/1e-9¦speed_of_light/1e8¦gas_constant›)
      (scipy.constants.‹gravitational_constant/1e-11¦electron_volt/1e-19¦electron_mass/1e-31¦fine_structure›)
      (scipy.constants.‹proton_mass¦atomic_mass¦u›/1e-27)
      (scipy.constants.physical_constants[‹'Bohr radius'][0]/1e-11¦'Bohr magneton'][0]/1e-24¦'Hartree energy'][0]/1e-18›)
      (scipy.constants.physical_constants[‹'Hartree energy in eV'][0]¦'Boltzmann constant in eV/K'][0]/1e-5¦'atomic mass constant'][0]/1e-27›)
      scipy.spatial.distance.pdist(‹Q› + np.eye(3)‹¦, 'sqeuclidean'›)[‹J›]
      sum(p[0] - 2*p[-1] for p in itertools.combinations(‹V›, ‹1¦2¦3›))
      scipy.stats.norm(‹¦0.2¦0.2, 1.5¦scale=2›).‹pdf¦logpdf¦cdf›(‹U›)
      scipy.stats.multivariate_normal.‹pdf¦logpdf›([‹U›, y], [0.5, ‹U›]‹¦, 2.5¦, [2, 3]¦, cov=[[2, 0.5], [0.5, 1]]›)
      scipy.stats.multivariate_normal([0.5, x, 1]‹¦, 2.5¦, np.diag([1, 2, 3])›).‹pdf¦logpdf›(np.sin(‹M›))[1]
      scipy.stats.norm.‹pdf¦logpdf¦cdf›(‹S›‹¦, 0.2¦, 0.2, 1.5¦, scale=2›)
      (scipy.constants.‹Avogadro/1e23¦Planck/1e-34¦hbar/1e-34¦R¦eV/1e-19¦elementary_charge/1e-19¦angstrom/1e-10›)
      (scipy.constants.‹g¦G/1e-11¦epsilon_0/1e-12¦mu_0/1e-6¦m_e/1e-31¦m_p/1e-27›)
      (scipy.constants.‹k/1e-23¦Boltzmann/1e-23¦h/1e-34¦e/1e-19¦c/1e8¦N_A/1e23¦pi›)
      np.vectorize(lambda u: u if u > 0 else 2*u)(‹V›)[1]
      ‹W›[‹J›]`),
    B: [
      ...NUMBERS.templates.B,
      ...lines(`
      np.‹any¦all›(‹V› > 0.11)
      (‹V› < 0.11).‹any¦all›()
      np.logical_‹and¦or›(‹B›, ‹B›)
      np.logical_not(‹B›)
      (~(‹V› > 0.11) + (w > 1))[1]
      np.‹isfinite¦isnan¦isinf¦isscalar›(x)
      isinstance(‹v¦x¦k›, ‹np.ndarray¦(float, np.floating)¦(int, np.integer)›)
      (‹v¦i›.dtype == ‹float¦int›)`),
    ],
    W: lines(`
      (‹W› ‹+¦-¦*› ‹I›)
      (‹W› ‹//¦%› ‹N›)
      (‹W›/-2).astype(‹int¦np.int64¦'int'¦np.int32›)
      np.‹zeros¦ones›_like(‹W›)
      np.full_like(‹W›, 2.7)
      np.array([1.7, -2.5, 3], dtype=int)
      np.‹abs¦square¦sign¦cumsum›(‹W›)
      (‹W›/2).round().astype(int)`),
    V: lines(`
      np.‹array¦copy¦asarray¦asanyarray¦asarray_chkfinite¦ascontiguousarray¦atleast_1d¦squeeze¦flip¦ravel¦cumsum¦zeros_like¦ones_like¦sin›(‹V›)
      np.asarray(‹V›, dtype=‹float¦np.float64¦np.double¦np.longdouble¦v.dtype›)
      (1.0*‹W›.astype(np.float32).astype(float))
      ‹V›‹.copy()¦.astype(float)¦.flatten()¦.ravel()¦.reshape(3)¦.squeeze()¦.T¦[::-1]¦[:]¦[...]¦[[2, 0, 1]]¦[i % 3]¦[np.newaxis][0]›
      np.‹zeros¦ones›(3)
      np.full(3, 1.0*‹S›)
      np.array([‹S›, ‹S›, 0.25])
      np.roll(‹V›, ‹N›)
      np.‹sum¦mean¦max¦prod¦linalg.norm›(‹M›, axis=0)
      ‹Q›.‹sum¦max¦mean›(‹1¦axis=-1¦0›)
      np.sum(‹Q›, axis=1, keepdims=True)[:, 0]
      np.‹diag¦diagonal›(‹Q›).copy()
      (1*‹Q›.diagonal())
      np.cross(‹V›, ‹V›)
      np.linalg.solve(C, ‹V›)
      ‹Q›.dot(‹V›)
      np.clip(‹V›, ‹-0.4, 0.6¦None, 0.3¦a_min=0.1, a_max=None›)
      ‹V›.clip(‹0.1¦max=0.2›)
      np.where(‹V› > 0.11, ‹V›, ‹S›)
      (‹V› * [1, 2, 3])
      np.concatenate((‹V›[::2], [‹S›]))`),
    M: lines(`
      np.‹stack¦vstack¦array›([‹V›, ‹V›])
      np.stack([‹V›, ‹V›], axis=-1).T
      np.column_stack((‹V›, ‹V›)).T
      np.‹roll¦flip›(‹M›, 1)
      np.roll(‹M›, 1, axis=1)
      np.cumsum(‹M›, axis=1)
      np.broadcast_to(‹V›, (2, 3)).copy()
      np.tile(‹V›, (2, 1))
      np.repeat(np.‹atleast_2d(v)¦expand_dims(w, 0)›, 2, axis=0)
      ‹M›‹.T.reshape(2, 3)¦.reshape(-1).reshape((2, 3))¦[::-1, ::-1]¦.copy()›`),
    Q: lines(`
      np.outer(‹V›, ‹V›)
      np.diag(‹V›)
      np.diag(‹V›[:2], ‹1¦-1›)
      np.‹eye¦identity›(3)
      np.linalg.‹inv(C)¦matrix_power(C, 2)¦matrix_power(C, -1)›
      np.‹inner¦dot›(‹Q›, ‹Q›)
      ‹Q›.T`),
    T: statements(`${CHANGES}
      i = ‹W›⏎i = i % 3
      i[‹J›] = ‹2.7¦-0.5¦1›
      v[1:] = v[:2]
      v += v[::-1]
      v[[0, 0]] += 1
      v.fill(‹S›)
      u = np.‹empty(3)¦empty_like(v)›⏎u[:] = ‹V›⏎s += u[1]
      u = np.atleast_1d(1.0*‹S›)⏎u[u > 0.11] = 2*u[u > 0.11] + 1⏎s += u[0]
      unused = np.‹inf¦nan›
      unused = np.‹meshgrid(v, w)¦mgrid[0:2, 0:2]¦ogrid[0:2, 0:2]›
      unused = scipy.optimize.minimize(lambda u, c: c*u[0]**2, [1.0], args=(2,))`),
  }),
})

const TORCH = flavour(5, {
  head: 'import torch\nimport torch.nn.functional as F',
  start: arraysBy('torch.tensor'),
  total: ARRAY_TOTAL,
  leaves: ARRAY_LEAVES,
  templates: withArrays({
    X: ['‹V›[‹J›]'],
    Y: ['(1/(1.3 + ‹X›**2))'],
    Z: ['(1.2 + ‹X›**2)'],
    S: [
      'sin cos tan sinh cosh tanh exp expm1 asin acos atan asinh atanh arcsin arccos arctan arcsinh arctanh erf erfc',
      'abs sign square negative neg relu sigmoid deg2rad isfinite isnan isinf logical_not',
    ]
      .flatMap((names) => names.split(' '))
      .flatMap((name) => [`(1.0*torch.${name}(‹Y›))`, `(1.0*‹Y›.${name}())`])
      .concat(
        'log log1p sqrt log10 log2 acosh arccosh reciprocal rsqrt'
          .split(' ')
          .flatMap((name) => [`torch.${name}(‹Z›)`, `‹Z›.${name}()`]),
        'add subtract multiply divide sub mul div maximum minimum max min pow atan2 arctan2 hypot logaddexp clamp_min clamp_max logical_and logical_or'
          .split(' ')
          .flatMap((name) => [`(1.0*torch.${name}(‹Z›, ‹Y›))`, `(1.0*‹Z›.${name}(‹Y›))`]),
        'sum prod mean amax amin max min var std norm numel trace det'
          .split(' ')
          .flatMap((name) => [`torch.${name}(‹Q›)`, `‹Q›.${name}()`]),
        lines(`
        torch.‹dot¦inner¦matmul›(‹V›, ‹V›)
        ‹V›.‹dot¦inner›(‹V›)
        v.matmul(‹V›)
        ‹M›.matmul(w)[1]
        torch.‹any¦all›(‹V› > 0.11).double()
        torch.linalg.‹norm¦vector_norm¦det›(‹Q›)
        torch.‹norm¦linalg.vector_norm›(‹M›, ‹1¦2¦3›)
        torch.einsum('i,ij,j', ‹V›, ‹Q›, ‹V›)
        F.‹relu¦softplus›(‹Y›)
        torch.distributions.Normal(‹0.5¦v›, ‹Z›).log_prob(‹V›)[1]
        torch.distributions.MultivariateNormal(‹V›, torch.eye(3) + 0.5).log_prob(‹M›)[1]
        torch.‹pi¦e›
        ‹M›.‹size(1)¦size()[0]¦dim()¦flatten()[4]¦t()[1, 0]¦transpose(0, 1)[1, 0]¦permute(1, 0)[2, 1]¦view(3, -1)[1, 1]›
        torch.‹flatten(A)[4]¦t(A)[1, 0]¦transpose(A, 0, 1)[1, 0]¦permute(A, (1, 0))[2, 1]¦reshape(A, (3, 2))[1, 1]›
        torch.‹diff(A)¦unsqueeze(v, 0)¦atleast_2d(v)¦tile(v, (2, 2))¦column_stack([v, w])¦hstack([A, A])¦diag(v, 1)›[0, 1]
        ‹M›.‹diff()¦tile((1, 2))¦repeat(2, 1)¦chunk(2, dim=1)[0]¦split(2, 1)[0]¦diag().unsqueeze(0)›[0, 1]
        torch.‹chunk¦split›(‹M›, 2, dim=-1)[1][1, 0]
        torch.‹arange(4)¦linspace(0, 1, 3)¦eye(2, 3)[1]›[1]
        ‹X›.item()
        torch.matmul(‹V›, ‹V›)
        ‹V›.‹unsqueeze(0)¦diag()›[0, 0]
        (1.0*‹torch.is_tensor(v)¦torch.is_tensor(x)¦isinstance(v, torch.Tensor)›)
        ‹V›.‹numpy()¦cpu()›[1]
        i.to(‹torch.long¦torch.int64¦torch.float32¦torch.float›)[0].item()
        i.float()[0].item()`)
          // A line with many choices needs more turns for each of them to come up.
          .flatMap((line) => Array(line.split('¦').length > 4 ? 4 : 1).fill(line)),
      ),
    V: lines(`
      torch.‹clone¦as_tensor¦squeeze¦atleast_1d¦zeros_like¦ones_like›(‹V›)
      torch.nn.Parameter(‹V›, requires_grad=False)
      torch.from_numpy(‹V›.numpy())
      torch.full_like(‹V›, 1.5)
      torch.‹zeros(3)¦ones((3,))¦full((3,), 0.5)¦Tensor([1, 2, 3])›
      torch.tensor([1, 2, 3], dtype=torch.‹float64¦double›, device=v.device)
      ‹V›.‹clone()¦detach()¦contiguous()¦double()¦to('cpu')¦type_as(w)¦view(-1)¦reshape(3)¦requires_grad_(False)¦flip([0])¦roll(1)¦cumsum(0)›
      v.‹new_tensor([1, x, 3])¦new_zeros(3)¦new_ones(3)›
      torch.‹flip(v, [0])¦roll(w, -1)¦cumsum(v, dim=0)¦unbind(A)[1]¦diagonal(C)¦diag(C)›
      ‹Q›.unbind(‹-1¦0›)[1]
      torch.‹sum¦mean¦amax¦logsumexp¦var¦std¦prod›(‹M›, dim=0)
      ‹Q›.‹sum¦logsumexp¦amin¦norm¦var›(dim=1, keepdim=True).squeeze(-1)
      torch.‹max¦min›(‹M›, 0)‹[0]¦.values›
      ‹M›.‹max¦min›(0)[0]
      torch.‹clamp¦clip›(‹V›, ‹min=0.1¦max=0.3¦-0.2, 0.4›)
      ‹V›.clamp(min=0.1)
      torch.where(‹V› > 0.11, ‹V›, ‹V›)
      torch.‹mv¦linalg.solve›(C, ‹V›)
      ‹Q›.mv(‹V›)
      torch.cross(‹V›, ‹V›)
      ‹V›.cross(‹V›)
      torch.cat([‹V›[1:], ‹V›[:1]], dim=-1)`),
    M: [
      'torch.‹stack¦vstack›([‹V›, ‹V›])',
      'torch.stack((‹V›, ‹V›), dim=1).T',
      '‹V›.expand(2, -1).clone()',
      'torch.mm(‹M›, ‹Q›)',
      '‹M›.mm(‹Q›)',
    ],
    Q: ['torch.outer(‹V›, ‹V›)', '‹V›.outer(‹V›)', 'torch.‹inverse¦linalg.inv›(C)', 'C.inverse()'],
    T: statements(`${CHANGES}
      unused = torch.meshgrid(v, w, indexing='ij')
      class Well(torch.nn.Module):⏎⇥def __init__(self):⏎⇥⇥super().__init__()⏎⇥⇥self.register_buffer('c', ‹V›)⏎⇥def forward(self, u):⏎⇥⇥return (u*self.c).sum()⏎s = Well()(‹V›)`),
  }),
})

const UNCHANGING = ['s = ‹S›', '‹v¦w› = ‹V›', 'u = ‹V›\n\tu += 2\n\ts = s + u[0]', 'w = 2*w\n\tw *= ‹V›', 'A = ‹M›']

const JAX = flavour(1, {
  head: 'import jax\nimport jax.numpy as jnp',
  start: arraysBy('jnp.array'),
  total: ARRAY_TOTAL,
  leaves: ARRAY_LEAVES,
  templates: withArrays({
    S: lines(`
      jax.nn.‹relu¦softplus¦sigmoid¦logsumexp›(‹V›).sum()
      jnp.‹sum¦mean¦linalg.norm›(jnp.‹exp¦cos¦square›(‹V›/9))
      jax.jit(lambda u: u*u)(‹S›)
      jax.vmap(lambda u: u @ v)(‹M›)[1]
      (1.0*isinstance(v, jax.Array))`),
    T: UNCHANGING,
  }),
})

const TENSORFLOW = flavour(1, {
  head: 'import tensorflow as tf\nreal = lambda data: tf.constant(data, dtype=tf.float64)',
  start: arraysBy('real'),
  total: ARRAY_TOTAL,
  leaves: ARRAY_LEAVES,
  templates: {
    X: ['‹V›[‹J›]'],
    Z: ['(1.2 + ‹X›**2)'],
    S: lines(`
      tf.math.‹sin¦cos¦tanh¦cosh¦exp¦log¦sqrt¦atan¦abs¦sign¦square¦negative¦sigmoid›(1/‹Z›)
      tf.‹add¦subtract¦multiply¦divide¦maximum¦minimum¦pow¦atan2›(‹Z›, 1/‹Z›)
      tf.‹reduce_sum¦reduce_prod¦reduce_mean¦reduce_logsumexp¦norm›(‹M›)
      tf.unstack(‹V›)[1]
      tf.cast(tf.cast(i, tf.float32), tf.float64)[0]`),
    V: lines(`
      (‹V› ‹+¦*› ‹V›)
      tf.‹convert_to_tensor¦Variable¦zeros_like›(‹V›)[:]
      tf.‹reduce_sum¦norm›(‹M›, axis=0)
      tf.where(‹V› > 0.11, ‹V›, ‹V›)
      tf.squeeze(tf.expand_dims(‹V›, 0))
      tf.concat([‹V›[1:], ‹V›[:1]], 0)`),
    M: ['tf.stack([‹V›, ‹V›])', 'tf.matmul(‹M›, C)', 'tf.reshape(‹M›, [2, -1])'],
    T: UNCHANGING,
  },
})

const SYMPY = flavour(1, {
  head: 'import sympy as sp\nimport numba',
  start: 's, k = x*y, 4',
  total: 's',
  templates: {
    S: [
      ...ARITHMETIC,
      ...lines(`
      sp.‹sin¦cos¦tan¦cot¦sec¦csc¦sinh¦cosh¦tanh¦sech¦coth¦exp¦erf¦sign¦asin¦acos¦atan¦asinh¦atanh¦Abs›(‹U›)
      sp.‹sqrt¦log¦ln¦acosh¦simplify¦expand¦factor¦S›(‹P›)
      sp.‹atan2¦Max¦Min¦log›(‹P›, ‹P›)
      sp.‹Rational(1, 3)¦Integer(2)¦Float(0.5)¦pi¦E›`),
    ],
    T: statements(`
      s = ‹S›
      s += ‹S›
      u = sp.‹Symbol¦symbols›('u')⏎s = (u**2 + s*u).subs(u, ‹S›)
      u, w = sp.symbols('u w')⏎s += sp.lambdify((u, w), u - 2*w**2‹¦, 'numpy'›)(x, y)
      for n in numba.prange(3):⏎⇥s += n*numba.‹jit¦njit›(lambda u: 2*u)(x)`),
  },
})

export const FLAVOURS = [PLAIN, NUMPY, TORCH, JAX, TENSORFLOW, SYMPY]
