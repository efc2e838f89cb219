/** Functions of one argument that the graph knows. The language's other functions are written in terms of them. */
export const PRIMITIVES = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log1p: Math.log1p,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  abs: Math.abs,
  sign: Math.sign,
  neg: (u: number): number => -u,
  /** The derivative of tanh. Written as 1 − tanh² it would cancel to a false zero. */
  sech2: (u: number): number => Math.cosh(u) ** -2,
  /** 1 from zero on, 0 before. It makes the derivative at a kink the one-sided one. */
  step: (u: number): number => (u >= 0 ? 1 : 0),
  /** The derivative of a jump at u = 0: zero at every point, unbounded on an interval that holds the jump. */
  impulse: (): number => 0,
}

export const OPERATIONS = {
  add: (a: number, b: number): number => a + b,
  sub: (a: number, b: number): number => a - b,
  mul: (a: number, b: number): number => a * b,
  div: (a: number, b: number): number => a / b,
  pow: Math.pow,
  atan2: Math.atan2,
  min: Math.min,
  max: Math.max,
}

export type Primitive = keyof typeof PRIMITIVES
export type Operation = keyof typeof OPERATIONS

/** A node's position in its graph. Operands always come before their users. */
export type Id = number

export type Node = { /** The value, if no variable lies below. */ constant?: number } & (
  | { kind: 'number'; constant: number; exact: boolean }
  | { kind: 'variable'; axis: number }
  | { kind: 'unary'; op: Primitive; a: Id }
  | { kind: 'binary'; op: Operation; a: Id; b: Id }
)

/** Short binary fractions. Their sums and products need no rounding. */
const isShort = (value: number): boolean => Math.abs(value) < 2 ** 16 && Number.isInteger(value * 2 ** 10)

/**
 * An expression graph in which equal subexpressions are one node. Constants are folded only where that is exact, so
 * that interval arithmetic on the graph encloses the formula as it was typed.
 */
export class Graph {
  readonly nodes: Node[] = []
  private readonly ids = new Map<string, Id>()
  readonly zero = this.number(0)
  readonly one = this.number(1)

  private intern(key: string, node: Node): Id {
    let id = this.ids.get(key)
    if (id === undefined) this.ids.set(key, (id = this.nodes.push(node) - 1))
    return id
  }

  number(value: number): Id {
    return this.intern(`${value}`, { kind: 'number', constant: value + 0, exact: isShort(value) })
  }

  variable(axis: number): Id {
    return this.intern(`x${axis}`, { kind: 'variable', axis })
  }

  exactValue(id: Id): number | undefined {
    const node = this.nodes[id]
    return node.kind === 'number' && node.exact ? node.constant : undefined
  }

  unary(op: Primitive, a: Id): Id {
    const operand = this.nodes[a]
    if (op === 'neg' && operand.kind === 'number') return this.number(-operand.constant)
    if (op === 'neg' && operand.kind === 'unary' && operand.op === 'neg') return operand.a
    const constant = operand.constant === undefined ? undefined : PRIMITIVES[op](operand.constant)
    return this.intern(`${op} ${a}`, { kind: 'unary', op, a, constant })
  }

  binary(op: Operation, a: Id, b: Id): Id {
    const [left, right] = [this.nodes[a].constant, this.nodes[b].constant]
    const constant = left === undefined || right === undefined ? undefined : OPERATIONS[op](left, right)
    const exactOperands = this.exactValue(a) !== undefined && this.exactValue(b) !== undefined
    if (constant !== undefined && exactOperands && isShort(constant) && op !== 'pow' && op !== 'atan2')
      return this.number(constant)
    const key = (op === 'add' || op === 'mul') && a > b ? `${op} ${b} ${a}` : `${op} ${a} ${b}`
    return this.intern(key, { kind: 'binary', op, a, b, constant })
  }

  neg(a: Id): Id {
    return this.unary('neg', a)
  }

  add(a: Id, b: Id): Id {
    return a === this.zero ? b : b === this.zero ? a : this.binary('add', a, b)
  }

  sub(a: Id, b: Id): Id {
    return b === this.zero ? a : a === this.zero ? this.neg(b) : this.binary('sub', a, b)
  }

  mul(a: Id, b: Id): Id {
    if (a === this.zero || b === this.zero) return this.zero
    if (a === b) return this.pow(a, this.number(2))
    return a === this.one ? b : b === this.one ? a : this.binary('mul', a, b)
  }

  div(a: Id, b: Id): Id {
    return b === this.one ? a : this.binary('div', a, b)
  }

  pow(a: Id, b: Id): Id {
    if (b === this.zero) return this.one
    if (b === this.one) return a
    // (√u)² is smooth where a sum of squares u vanishes, though √u is not.
    const [base, power] = [this.nodes[a], this.exactValue(b) ?? NaN]
    if (base.kind === 'unary' && base.op === 'sqrt' && power >= 2 && this.isSumOfSquares(base.a)) {
      return this.pow(base.a, this.number(power / 2))
    }
    return this.binary('pow', a, b)
  }

  private isSumOfSquares(id: Id, depth = 0): boolean {
    const node = this.nodes[id]
    if (node.constant !== undefined) return node.constant >= 0
    if (node.kind !== 'binary' || depth > 6) return false
    if (node.op === 'pow') return (this.exactValue(node.b) ?? 1) % 2 === 0
    return (
      (node.op === 'add' || node.op === 'mul') &&
      this.isSumOfSquares(node.a, depth + 1) &&
      this.isSumOfSquares(node.b, depth + 1)
    )
  }

  /** The nodes that the outputs depend on, operands first. */
  schedule(outputs: readonly Id[]): Id[] {
    const needed = new Uint8Array(this.nodes.length)
    for (const id of outputs) needed[id] = 1
    const order: Id[] = []
    for (let id = this.nodes.length - 1; id >= 0; id--) {
      if (!needed[id]) continue
      const node = this.nodes[id]
      order.push(id)
      if ('a' in node) needed[node.a] = 1
      if ('b' in node) needed[node.b] = 1
    }
    return order.reverse()
  }
}
