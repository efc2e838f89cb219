// Kinds of piece: S a number, P a positive one, U one between −1 and 1, C a fixed one, I a small whole number, N one that is not
// 0, J an index of three, B a test, V a vector of 3, W one of whole numbers, K one of tests, M a 2×3 matrix, Q a 3×3 one, T a
// statement. `…` is where the helpers go, and `§` begins a comment. A name that the linker sees has “zz” in it.
import { lines } from './templates.js'

const LEAVES = {
  S: ['x', 'y', 's', '0.3d0', '1.5', '(-.8D0)', '2.', '25.e-2', 'v(‹J›)', 'a(‹1¦2›, ‹J›)', 'z(‹-1¦0¦1›)'],
  C: ['2.5d0', '(-2.5d0)', '0.4d0', '(-7.75d0)', '3.5d0'],
  I: ['2', '3', '(-7)', '(-2)', '5', '0', 'k'],
  N: ['2', '3', '(-2)', '(-4)'],
  J: ['1', '2', '3'],
}

const COMMON = {
  P: ['(1.2d0 + (‹S›)**2)'],
  U: ['(1/(1.3d0 + (‹S›)**2))', '(-1/(1.7d0 + (‹S›)**2))'],
  S: lines(`
    (‹S› ‹+¦-¦*› ‹S›)
    (‹S› - ‹S› - ‹S›/‹P›*‹S›)
    (-‹S›**2 + (+‹S›))
    (‹P›**‹U›**2)
    (‹P›**-2*‹S›)
    (‹U›**‹I›)
    (‹P›**(‹I›/‹N›))
    (‹I› ‹+¦-¦*› ‹S›)
    (‹I›/‹N›*‹S›)
    (‹S›*‹I›/‹N›)
    ‹sin¦cos¦atan¦tanh¦asinh¦erf¦erfc¦abs›(‹S›)
    ‹exp¦tan¦asin¦acos¦sinh¦cosh¦atanh›(‹U›)
    ‹sqrt¦log¦log10¦acosh›(‹P›)
    ‹dsin¦dcos¦datan¦dtanh¦dasinh¦derf¦derfc¦dabs¦sind¦dsind¦cosd¦dcosd¦atand›(‹S›)
    ‹dexp¦dtan¦dasin¦dacos¦dsinh¦dcosh¦datanh¦tand¦asind¦acosd¦cotan›(‹U›)
    ‹dsqrt¦dlog¦dlog10¦dacosh¦alog¦alog10›(‹P›)
    ‹atan¦atan2¦datan2¦hypot¦dprod›(‹S›, ‹P›)
    ‹sign¦dsign›(‹S›, ‹U›)
    ‹dim¦ddim¦max¦min¦dmax1¦amin1›(‹S›, ‹S›)
    ‹max¦min¦amax1¦dmin1›(‹S›, ‹S›, ‹S›)
    (‹real¦dble¦float¦dfloat›(‹I›)/‹N›)
    ‹sngl¦real¦dble›(‹S›)
    (‹aint¦dint¦anint¦dnint›(‹C›)/2)
    ‹mod¦dmod¦amod¦modulo›(‹C›, ‹C›)
    ‹gamma¦dgamma¦log_gamma¦dlgama›(‹0.5d0¦4d0¦2.3d0›)
    ‹abs¦cdabs¦real¦dble¦aimag¦dimag›(‹Z›)
    ‹abs¦real¦aimag›(‹Z› ‹+¦-¦*› ‹‹Z›¦‹S›¦‹I››)
    ‹abs¦real¦aimag›(‹‹Z›¦‹S››/dcmplx(‹P›‹¦, ‹S››))
    ‹abs¦real¦aimag›(-dcmplx(‹U›, ‹P›)**‹N›)
    ‹real¦aimag›(‹conjg¦dconjg›(‹Z›)*‹exp¦cdexp›(dcmplx(‹U›‹¦, ‹S››)))`),
  Z: ['‹cmplx¦dcmplx›(‹S›‹¦, ‹S››)', 'cmplx(‹S›, ‹I›, ‹8¦kind=8›)', '(‹0¦-1.5d0›, ‹1d0¦2¦0.›)'],
  I: lines(`
    (‹I› ‹+¦-¦*› ‹I›)
    (‹I›/‹N›)
    (-‹I›/‹N›*2)
    (‹N›**‹2¦0¦(-1)¦3›)
    ‹mod¦modulo¦sign¦isign¦dim¦idim¦max¦min¦max0¦min0›(‹I›, ‹N›)
    ‹abs¦iabs›(‹I›)
    ‹int¦ifix¦idint¦nint¦idnint¦floor¦ceiling›(‹C›)`),
  B: lines(`
    (‹S› + x ‹<¦<=¦>¦>=¦.lt.¦.le.¦.gt.¦.GE.› 0.123d0)
    (‹I›‹==¦/=¦<¦>=¦.eq.¦.ne.›‹I›)`),
  L: ['‹B›', '(‹B› ‹.and.¦.or.¦.eqv.¦.neqv.› ‹B›)', '(.not. ‹B› .or. ‹B› .and. ‹.true.¦.false.¦.true.›)'],
}

const STATEMENTS = lines(`
  s = ‹S›
  v(‹J›) = ‹S›
  k = ‹I›
  k = ‹C›
  s = ‹I›/‹N›⏎s = s/2
  if (‹L›) s = ‹S›
  if (‹L›) then⏎‹T›⏎‹else if¦elseif› (‹L›) then⏎v(2) = ‹S›⏎else⏎a(1, 2) = ‹S›⏎‹end if¦endif›
  do i = ‹1, 3¦3, 1, -1¦1, 3, 2¦2, 1›⏎s = s + v(i)*(i/2) + ‹S›⏎‹end do¦enddo›⏎s = s + i
  i = 0⏎do while (i .lt. 3)⏎i = i + 1⏎v(i) = v(i)*‹U›⏎end do
  j = 2⏎do i = 1, j⏎j = j + 1⏎s = s + j⏎end do
  call bumpzz(‹s¦v(2)¦a(2, 1)¦z(0)¦(s)¦s + 1›, ‹U›)
  call fillzz(‹v¦a¦z¦a(1, 2)¦v(2)¦z(0)¦a(2, 1)›, 2, ‹U›)
  call countzz(k)
  s = dotzz(‹a¦v¦z¦a(2, 2)›, 2) + s`)

const HELPERS = {
  bumpzz: 'subroutine bumpzz(p, q)⏎double precision p, q⏎p = p*q + 1⏎‹return⏎¦›end',
  fillzz: `subroutine fillzz(p, n, q)⏎implicit real*8 (a-h, o-z)⏎dimension p(‹n¦*¦2›)
    do i = 1, n⏎p(i) = p(i) + q*i⏎end do⏎end`,
  countzz: 'subroutine countzz(n)⏎n = n/2 + 1.7⏎end',
  dotzz: 'function dotzz(p, n)⏎dimension p(0:n - 1)⏎dotzz = p(0) - 2*p(n - 1)⏎end',
}

const TOTAL = `total = s + k + x*y + v(1) - 2*v(2) + 3*v(3) + z(-1) - z(0)/2 + z(1)/3
  total = total + a(1, 1) + 2*a(2, 1) + 3*a(1, 2) - a(2, 2) - 2*a(1, 3) - 3*a(2, 3) + ‹S›`

const FIXED = {
  share: 3,
  isFixed: true,
  program: `§Fixed form
    ‹double precision¦real*8› function f(x, y)
    implicit ‹double precision¦real*8› (a-h, o-z)
    parameter (n = 3, half = 1/2, c = 1.5d0, m = 2.9)
    dimension v(n), a(2, n), z(-1:1), b(2, n), d(0:2)
    common /parzz/ p, q(2), l
    external dotzz
    data ‹b /1d0, 2*-0.5d0, 3*c/¦((b(i, j), j = 1, 3), i = 1, 2) /1., 2., 3., 4., -5., 6./›, d /.1, .2, -.3/
    g(t, i) = t*x + i/2 + half
    ‹call setzz¦p = 2⏎q(1) = y⏎q(2) = 3⏎l = 7.5›
    §x = 2*x
    s = x - y
    k = m
    a = b
    z = d
    v(1) = x
    v(2) = y
    v(3) = x*y + p*q(1) - q(2)/l
    ‹T›⏎‹G›⏎‹T›
    ${TOTAL}
    f = total
    return
    end
    …`,
  leaves: LEAVES,
  templates: {
    ...COMMON,
    S: [...COMMON.S, 'g(‹S›, ‹I›)', 'usezz(‹S›)', '(1.5 d0*‹S›)'],
    T: STATEMENTS,
    G: lines(`
      do 10 i = 1, n⏎if (‹L›) ‹goto¦go to› 10⏎s = s + v(i)⏎10 continue
      do 10 i = 1, 2⏎do 10, j = 1, n⏎10 a(i, j) = a(i, j)*i + j*‹U›
      do 10 i = 1, n⏎if (v(i) .gt. 0.123) goto 20⏎s = s + ‹S›⏎10 continue⏎s = -s⏎20 s = s + i
      if (‹I›) 10, 20, 30⏎10 s = s + 1⏎20 s = s*2⏎goto 40⏎30 s = ‹S›⏎40 continue
      if (‹U›) 10, 10, 20⏎10 s = ‹S›⏎20 continue
      goto (10, 20, 30), ‹I›⏎s = s - 3⏎10 s = s + 1⏎20 s = s*2⏎30 continue
      if (‹L›) then⏎if (‹L›) goto 10⏎s = ‹S›⏎end if⏎v(1) = ‹S›⏎10 continue
      write (6, 10) s, v(1)⏎10 format (1x, 'it''s', 2f12.4)`),
  },
  helpers: [
    {
      ...HELPERS,
      setzz:
        'subroutine setzz⏎implicit real*8 (a-h, o-z)⏎common /parzz/ q, p(2), n⏎q = ‹C›⏎p(1) = 1/4⏎p(2) = ‹C›⏎n = 3.9⏎end',
      usezz:
        'function usezz(t)⏎implicit double precision (o-z)⏎common /parzz/ one, two(2), j⏎usezz = t*one + two(2) + j/2⏎end',
    },
  ],
}

const ARRAYS = {
  S: lines(`
    ‹sum¦product¦maxval¦minval¦norm2›(‹‹V›¦‹M›¦‹V››)
    ‹sum¦product¦maxval¦minval¦norm2›(‹V›, ‹1¦dim=1›)
    ‹sum¦product›(‹V›, ‹¦mask=›‹K›)
    ‹maxval¦minval›(‹V›, mask=[.true., .false., .true.])
    dot_product(‹V›, ‹V›)
    (sum(‹W›)/2*‹S›)
    merge(‹S›, ‹S›, ‹L›)
    sum(pack(‹V›, w > 0))
    sum(v(‹2:1¦:2¦2:¦::2¦3:1:-2›))
    (count(‹K›)*‹S›)
    (real(‹I›, ‹dp¦kind=8¦kind(1d0)›)/2.0_dp)
    (‹epsilon(x)*1d15¦tiny(x)*1d307¦huge(x)/1d308¦huge(k)/1d9›)
    ‹sec¦sech¦csc¦cot¦csch¦coth›(‹U›)
    (‹pi¦e›*‹ln(‹P›)¦pow(‹P›, ‹U›)›)
    shifted(‹S›‹¦, 2d0¦, by=y¦, times=3¦, times=k, by=x›)
    ‹cubed¦halved›(‹S›)
    applied(halved, ‹S›)
    (factorial(‹0¦3¦4›)/5*‹S›)
    (inner(‹S›))
    ‹o%depth¦o%centre(2)¦o%at(x)¦wells(2)%depth¦sum(wells%depth)¦stiffness¦table(2)¦SCALE›`),
  I: lines(`
    size(‹‹V›¦‹M›¦a, 1¦a, dim=2¦v(2:)¦v(3:1)›)
    ‹lbound¦ubound›(‹z¦v¦z(:)¦(z)¦z + 1¦a›, 1)
    sum(‹shape(a)*[1, 2]¦lbound(z)¦ubound(a)¦maxloc(w)¦minloc(w)›)
    ‹maxloc¦minloc›(‹W›, ‹1¦dim=1›)
    ‹sum¦product¦maxval¦minval›(‹W›)
    dot_product(‹W›, w)
    (high - 2*lowest)
    ‹nint¦int¦floor›(‹C›, ‹4¦kind=4›)
    merge(‹I›, ‹I›, k > 1)`),
  B: ['‹any¦all›(‹K›)', '‹isnan¦ieee_is_nan›(‹S›)', "(‹trim(word)¦word› ‹==¦/=› '‹well¦wel¦well  ›')", 'allocated(h)'],
  K: ['(‹V› + x ‹>¦<› 0.123d0)', '(‹W› ‹>¦==¦/=› 1)', '(v > 0.123d0 ‹.and.¦.or.¦.neqv.› w < 2)'],
  W: ['(‹W› ‹+¦-¦*› ‹I›)', '(‹W›/‹N›)', '[(i*i - 3, i = 1, 3)]', 'mod(‹W›, ‹N›)', '[integer :: 1.9, -2.9, k]'],
  V: lines(`
    (‹V› ‹+¦-¦*› ‹‹V›¦‹S›¦‹W››)
    (-‹V›**2/‹P›)
    ‹sin¦abs¦tanh¦cubed›(‹V›)
    [‹S›, ‹S›, ‹S›]
    (/ ‹S›, v(‹:2¦2:¦::2›) /)
    [(v(i)/i, i = ‹1, 3¦3, 1, -1›)]
    ([real(dp) :: 1, ‹I›, x]/2)
    (real(‹W›, dp)/2)
    ‹max¦min›(‹V›, ‹S›)
    merge(‹V›, ‹V›, ‹K›)
    ‹cshift¦eoshift›(‹V›, ‹1¦-1¦shift=2¦4›)
    eoshift(‹V›, ‹1¦-2›, ‹¦boundary=›‹S›)
    matmul(‹Q›, ‹V›)
    matmul(‹V›, ‹Q›)
    ‹sum¦product¦maxval¦minval¦norm2›(‹M›, ‹1¦dim=1›)
    sum(‹Q›, 2, ‹Q› + x > 0.123d0)
    turned(‹V›)`),
  M: lines(`
    (‹M› ‹+¦-¦*› ‹‹M›¦‹S››)
    reshape([‹V›, ‹V›], ‹[2, 3]¦shape(a)¦[2, 3], order=[2, 1]›)
    reshape(‹V›, (/2, 3/), ‹¦pad=›[x, 1d0])
    reshape(‹Q›, [2, 3])
    spread(‹V›, 1, 2)
    spread(v(:2), dim=2, ncopies=3)
    ‹cshift¦eoshift›(‹M›, ‹1¦-1›‹¦, dim=2¦, dim=1›)
    matmul(‹M›, ‹Q›)`),
  Q: ['matmul(transpose(‹M›), ‹M›)', 'spread(‹V›, ‹1¦2›, 3)', 'transpose(reshape([‹M›, ‹V›], [3, 3]))'],
  T: lines(`
    ‹v¦z¦v(:)¦v(3:1:-1)¦a(2, :)¦v([2, 3, 1])› = ‹‹V›¦‹V›¦‹S›¦‹W››
    a = ‹M›
    w = ‹‹W›¦‹C››
    v(2:) = v(:2); z(:0) = z(0:)*‹U›
    a(:, ‹1:3:2¦2:3¦3:2:-1›) = a(‹:¦2:1:-1›, 1:2)
    h = ‹V› + 1; h(1) = ‹S›; v = v + h; deallocate(h)
    h = v; h = [h, ‹S›]; s = s + h(size(h)) + sum(h); deallocate(h)
    allocate(h(‹0:2¦3¦2:4›)); h = ‹V›; s = s + h(2); deallocate(h)
    allocate(h, source=‹v¦v*2›); h(2) = 0; s = s + sum(h*v); deallocate(h)
    where (‹K›) v = ‹V›
    where (‹K›)⏎v = -v⏎z = v + 1⏎elsewhere (‹K›)⏎v = ‹S›⏎else where⏎z = ‹V›⏎end where
    where (‹K›)⏎where (‹K›)⏎v = 2*v⏎elsewhere⏎z = 1⏎end where⏎end where
    forall (i = 1:3‹¦, w(i) > 0¦, v(i) > 0.123d0›) v(i) = v(4 - i) + i
    forall (i = 1:2, j = 1:3:2)⏎a(i, j) = a(3 - i, j)*j⏎a(i, 2 + j/3) = v(i)⏎end forall
    i = 7⏎do concurrent (i = 1:3‹¦, i /= 2›)⏎v(i) = v(i)*i⏎end do⏎s = s + i
    do i = 1, 3⏎if (‹L›) ‹cycle¦exit›⏎s = s + v(i)⏎end do⏎s = s + i
    i = 0⏎do⏎i = i + 1⏎if (i > 2) exit⏎s = s*‹U›⏎end do
    select case (‹I›)⏎case (:-1)⏎s = ‹S›⏎case default⏎v = ‹V›⏎case (0, 2:3)⏎s = -s⏎end select
    select case (‹word¦trim(word)›)⏎case ('wall')⏎s = 1⏎case ('well', 'pit')⏎s = ‹S›⏎end select
    word = '‹wall¦wel¦wells¦pit and more›'
    associate (t => ‹s¦v(2)¦o%depth›, u => ‹S› + 1)⏎t = t + u⏎v(1) = t*u⏎end associate
    associate (t => ‹v¦z¦a(1, :)¦z(:)¦z*2›)⏎s = t(1) + ‹S›⏎end associate
    call swap(‹s, v(1)¦v(1), v(3)¦z, v¦a(1, :), v(3:1:-1)¦o%depth, s›)
    call stretch(‹v¦z¦v(::2)¦a(2, :)¦a(:, 3)¦z(1:-1:-1)¦o%centre¦(v)›, ‹U›)
    call fillzz(‹a(2, :)¦v(3:1:-1)¦a(:, 2:)›, 2, ‹U›)
    call keep(s, o, v(1))
    o%depth = ‹S›; call renew(o)
    call grow(h, ‹2¦3›); s = s + sum(h); deallocate(h)
    call stiffen(‹S›)
    o = ‹well(‹S›, [x, 2d0])¦well(centre=v(:2))¦wells(1)¦deeper(o)›
    wells(‹1¦2›) = o; o%‹depth¦centre¦centre(1)› = ‹S›
    wells(‹1¦2›)%depth = ‹S›
    call ‹o%deepen(¦deepen(o, ¦deepen(wells(2), ¦wells(1)%deepen(›‹U›)
    s = s + ticket(); s = s*ticket()
    print *, 'so far', s, sin(s)
    if (size(v) /= 3) ‹stop¦error stop› 'size'`),
}

const MODULE_HELPERS = {
  shifted: `function shifted(t, by, times) result(r)⏎real(dp), intent(in) :: t⏎real(dp), optional :: by
    integer, intent(in), optional :: times⏎real(dp) :: r⏎r = t⏎if (present(by)) r = r + by
    if (.not. present(times)) return⏎r = r*(times/2)⏎end function`,
  cubed: 'elemental real(dp) function cubed(t)⏎real(dp), intent(in) :: t⏎cubed = sin(t)**3⏎end function cubed',
  halved: 'pure function halved(t)⏎real(dp), intent(in) :: t⏎real(dp) halved⏎halved = t/2⏎end function',
  applied: `real(dp) function applied(g, t)⏎interface⏎real(8) function g(t)⏎real(8), intent(in) :: t⏎end function
    end interface⏎real(dp) :: t⏎applied = g(g(t) + 1)⏎end function`,
  factorial: `recursive integer function factorial(n) result(m)⏎integer, intent(in) :: n⏎m = 1
    if (n > 1) m = n*factorial(n - 1)⏎end function`,
  turned:
    'function turned(p) result(q)⏎real(dp) :: p(‹:¦3›), q(size(p))⏎q = p(size(p):1:-1)⏎q(1) = q(1) + p(1)⏎end function',
  swap: 'elemental subroutine swap(p, q)⏎real(dp), intent(inout) :: p, q⏎real(dp) :: t⏎t = p; p = q; q = t⏎end subroutine',
  stretch: 'subroutine stretch(p, q)⏎real(dp) :: p(‹:¦0:›), q⏎p = p*q⏎p(1) = p(1) + size(p)⏎end subroutine',
  keep: `subroutine keep(p, q, r)⏎real(dp), value :: p⏎type(well), value :: q⏎real(dp), intent(out) :: r
    p = p + 1⏎q%depth = 2*q%depth⏎r = p*q%depth⏎end subroutine`,
  grow: `subroutine grow(p, n)⏎real(dp), allocatable, intent(out) :: p(:)⏎integer :: n⏎allocate(p(n))⏎p = stiffness
    end subroutine`,
  stiffen: 'subroutine stiffen(t)⏎real(dp) :: t⏎stiffness = t⏎table(2) = table(2) + 1⏎end subroutine',
  deeper: 'type(well) function deeper(p)⏎type(well) :: p⏎deeper = p⏎deeper%depth = p%depth + 1⏎end function',
  renew: 'subroutine renew(p)⏎type(well), intent(out) :: p⏎p%centre(1) = 2⏎end subroutine',
  ticket: 'integer function ticket()⏎integer :: last = 1⏎last = last + 1⏎ticket = last⏎end function',
}

const FREE = {
  share: 7,
  program: `#define SCALE 2 + 1
    module modzz
    implicit none
    integer, parameter :: dp = ‹kind(1.0d0)¦selected_real_kind(15, 307)¦8›
    real(dp) :: stiffness = 3/2, table(3) = [1, 2, 3]*0.5_dp
    …
    type well
    real(dp) :: depth = 1.5_dp, centre(2) = 0.25
    contains
    procedure :: deepen, at => height
    end type
    contains
    subroutine deepen(o, t)⏎class(well) o⏎real(8) t⏎o%depth = o%depth + t⏎end
    real(dp) function height(o, t)⏎class(well) o⏎real(8) t⏎height = o%depth*(t - o%centre(1))⏎end
    …
    end module
    function f(x, y)
    use modzz
    implicit none ! borrows
    real(‹dp¦8¦kind=dp›), intent(in) :: x, y
    real(dp) :: f, s, total, a(2, 3), z(-1:1)
    real(dp), dimension(3) :: v
    real(dp), allocatable :: h(:)
    real(dp), external :: dotzz
    integer :: i, j, k, w(3)
    integer, parameter :: most = 4
    character‹(len=6)¦*4¦(most)› :: word
    type(well) :: o, wells(2)
    s = x - y; k = 3; w = [2, -3, 1]; word = 'well'
    v = [x, y, x*y]; z = [0.5d0, y, -x]
    a = reshape([x, 2*y, 1d0, x + y, -2d0, y*y], [2, 3])
    ‹T›⏎‹G›⏎‹T›
    ${TOTAL}
    f = total + w(1) - 2*w(3) + o%depth - o%centre(1) + wells(1)%depth/2 + wells(2)%depth
    contains
    real(8) function inner(y)⏎real(8) y, s⏎s = 2*y⏎inner = s*x + k⏎end
    end function f
    …`,
  leaves: {
    ...LEAVES,
    V: ['v', 'z', 'v(3:1:-1)', 'a(‹1¦2›, :)', 'v([3, 1, 1])', 'z(-1:)'],
    W: ['w', '[3, -7, 4]', 'w(3:1:-1)'],
    M: ['a', 'a(2:1:-1, :)', 'a(:, [2, 3, 1])'],
  },
  templates: {
    ...COMMON,
    ...ARRAYS,
    S: [...COMMON.S, ...ARRAYS.S],
    I: [...COMMON.I, ...ARRAYS.I],
    B: [...COMMON.B, ...COMMON.B, ...ARRAYS.B],
    T: [...STATEMENTS, ...ARRAYS.T],
    G: lines(`
      ‹T›
      ‹T›⏎‹T›
      rows: do i = 1, 2⏎do j = 1, 3⏎if (‹L›) ‹cycle¦exit› rows⏎s = s + a(i, j)⏎end do⏎s = s/2⏎end do rows
      part: block⏎real(dp) :: extra⏎extra = ‹S›⏎if (‹L›) exit part⏎s = extra⏎end block part
      if (‹L›) then⏎f = ‹S› + x*y⏎return⏎end if
      #if‹def¦ndef› SCALE⏎‹T›⏎#else⏎s = ‹S›⏎#endif`),
  },
  helpers: [{ high: 'enum, bind(c)⏎enumerator :: lowest, low = 3⏎enumerator high⏎end enum' }, MODULE_HELPERS, HELPERS],
}

export const FLAVOURS = [FIXED, FREE]
