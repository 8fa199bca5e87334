// The fixed parts of a standalone script. They share no code and few ideas with centercheck's own arithmetic, which is
// what makes the script a second opinion. Each word's definition is in its row of claim/formula/words.ts.

/** What every script has between its case and its words. */
export const NUMBERS = `
import math, sys
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, setcontext
from fractions import Fraction
from itertools import repeat
from operator import add, mul, sub, truediv
setcontext(Context(prec=DIGITS, Emax=MAX_EMAX, Emin=MIN_EMIN))
TIE = Decimal(10) ** -(DIGITS // 2)

class Vector(tuple):  # + - * / act entry by entry, and u @ w is the sum of the products
    def __matmul__(u, w): return sum(u * w)
    def __neg__(u): return -1 * u
def each(op, *args): return Vector(map(op, *(a if isinstance(a, Vector) else repeat(a) for a in args)))
def exact(a): return Vector(map(exact, a)) if isinstance(a, list) else Fraction(str(a))
def rounded(a): return a if isinstance(a, Decimal) else Decimal(a.numerator) / a.denominator
def bits(a): return max(abs(a.numerator), a.denominator).bit_length() if isinstance(a, Fraction) else 0
def extend(method, op):  # A fraction becomes a decimal when it meets one, or grows past 30,000 bits.
    exactly = getattr(Fraction, method)
    def mixed(a, b): return op(rounded(a), b) if isinstance(b, Decimal) or bits(a) > 30000 else exactly(a, b)
    setattr(Fraction, method, mixed)
    setattr(Vector, method, lambda u, w: each(op, u, w))
for op in add, sub, mul, truediv:
    extend(f"__{op.__name__}__", op)
    extend(f"__r{op.__name__}__", lambda a, b, op=op: op(b, a))

STEPS, DOUBTS = {}, set()
def text(a):  # A rounded number starts with ~.
    if isinstance(a, tuple): return "(" + ", ".join(map(text, a)) + ")"
    return f"~{rounded(a):.12g}" if isinstance(a, Decimal) or bits(a) > 200 else str(a)
def let(label, value):
    if isinstance(value, Vector): value.label = label
    print(label, "=", text(value))
    return value
def step(word):  # Each use of the word is computed once, and printed.
    def once(*args, **barrier):
        key = word, *(a for a in (*args, *barrier.values()) if a is not P)
        names = ", ".join(getattr(a, "label", None) or text(a) for a in key[1:])
        if key not in STEPS: STEPS[key] = let(word.__name__ + (names and f"({names})"), word(*args, **barrier))
        return STEPS[key]
    return once
def require(is_met, fault):
    if not is_met: raise ArithmeticError(fault)
def compare(lhs, relation, rhs):
    gap = lhs - rhs
    if isinstance(gap, Decimal):
        DOUBTS.add(f"This is no proof: a comparison was made in decimals of {DIGITS} digits.")
        if abs(gap) <= TIE * max(abs(lhs), abs(rhs), Decimal(SMALL)):
            require(TIES_ARE_EQUAL, "two sides agree in at least half of their digits")
            DOUBTS.add("Two sides agree in at least half of those digits, and were taken to be equal.")
            gap = 0
    is_met = {"<": gap < 0, "<=": gap <= 0, "=": gap == 0, ">=": gap >= 0, ">": gap > 0}[relation]
    print(f"  lhs = {text(lhs)}, rhs = {text(rhs)}, lhs - rhs = {text(gap)}: lhs {relation} rhs is {is_met}")
    return is_met

A, b, copies = let("A", exact(A)), let("b", exact(b)), let("copies", exact(copies))
n, m = Fraction(len(A[0])), sum(copies)
P = tuple(zip(copies, A, b))  # A barrier lists rows (w, a, b), and is minus the sum of w ln(a @ x - b).
`;

/** What every script ends with. `PARTS` lists functions that say whether a part holds, or None if it does not apply. */
export const VERDICT = `
def judge(part):
    try: return {True: "holds", False: "fails", None: "not-applicable"}[part()]
    except ArithmeticError as fault: print("This part is undecided:", repr(fault))
    return "undecided"
verdict = min(map(judge, PARTS), key=["fails", "undecided", "holds", "not-applicable"].index)
print(*sorted(DOUBTS, reverse=True) or ["Every comparison was made exactly, in fractions."], verdict, sep="\\n")
sys.exit({"fails": 1, "undecided": 3}.get(verdict, 0))
`;

/** Definitions that words and claims share. A script has those that it needs, and each defines the first name in it. */
export const HELPERS: readonly string[] = [
  `def given(is_met, fault):  # What the "for" lines ask of the inputs.
    if not is_met: print("This is no case of the claim:", fault, file=sys.stderr); sys.exit(2)`,

  `def either(*branches):  # "or", which a branch with an undefined value cannot spoil
    for k, branch in enumerate(branches):
        try:
            if branch(): return True
        except ArithmeticError:
            if either(*branches[k + 1:]): return True
            raise
    return False`,

  `def both(*branches): return not either(*(lambda branch=branch: not branch() for branch in branches))`,

  `def compare_entries(u, relation, w): return all(each(lambda a, b: compare(a, relation, b), u, w))`,

  `@step  # A point is inside a barrier's domain if this is positive.
def least_slack(x, Q=P): return min(a @ x - b for w, a, b in Q if w)`,

  `@step  # Q, with the term of each of P's rows multiplied by its entry of u
def weighted(u, Q=P):
    u += 0 * copies  # A number stands for every entry.
    require(min(u) >= 0, "a weight is negative")
    return Vector([*((k * w, a, b) for k, (w, a, b) in zip(u, Q)), *Q[len(A):]])`,

  `@step  # Q, with r added to the slacks of P's rows
def shifted(r, Q=P): return Vector([*((w, a, b - k) for k, (w, a, b) in zip(r + 0 * copies, Q)), *Q[len(A):]])`,

  `@step  # Q, with the row g @ x >= beta added at weight k
def cut(g, beta, k=Fraction(1), Q=P):
    require(k > 0, "the weight of a cut is not positive")
    return Vector([*Q, (k, g, beta)])`,

  `def sqrt(a):  # A fraction if it is one, and else a decimal.
    if isinstance(a, Decimal) or a < 0: return rounded(a).sqrt()
    guess = Fraction(math.isqrt(a.numerator), math.isqrt(a.denominator))
    return guess if guess**2 == a else rounded(a).sqrt()`,

  `def log(a):
    require(a > 0, "the logarithm of a number that is not positive")
    return Fraction(0) if bits(a) and a == 1 else rounded(a).ln()`,

  `def power(a, k):
    require(a or k >= 0, "a negative power of 0")
    if k == 0: return Fraction(1)
    return a**k if bits(k) and k.denominator == 1 and 0 < bits(a) * abs(k) < 30000 else rounded(a) ** rounded(k)`,

  `axes = Vector(Vector(Fraction(j == k) for j in range(len(A[0]))) for k in range(len(A[0])))`,

  `def total(u): return sum(copies * u if len(u) == len(A) else u)  # A sum over the rows counts each copy.`,

  `def rows_at(x, Q):  # The weight, normal and slack of each row.
    slacks(x, Q)
    require(all(a @ x > b for w, a, b in Q if w), "a point is outside the barrier's domain")
    return [(w, a, a @ x - b) for w, a, b in Q if w]`,

  `@step
def hessian(x, Q=P): return Vector(sum(w * a[j] * a / s**2 for w, a, s in rows_at(x, Q)) for j in range(len(x)))`,

  `def gauss(H, g):  # The solution of Hz = g, for a positive definite H.
    M = [Vector((*row, entry)) for row, entry in zip(H, g)]
    for k in range(len(M)):
        pivot = M[k] / M[k][k]
        M = [pivot if j == k else row - row[k] * pivot for j, row in enumerate(M)]
    return Vector(row[-1] for row in M)`,

  `def determinant(H):  # of a positive definite H, by elimination
    return H[0][0] * determinant([Vector((row - row[0] / H[0][0] * H[0])[1:]) for row in H[1:]]) if H else 1`,

  `def minimize(x, D, Q=P, c=0):  # Where c @ x + Q(x) is least on x + span(D), by Newton's method.
    D = Vector(d for d in D if any(d))
    require(all(a @ x > b for w, a, b in Q if w), "a point is outside the barrier's domain")
    if not D: return x
    w, s = map(Vector, zip(*((w, a @ x - b) for w, a, b in Q if w)))
    AD, tilt = Vector(Vector(a @ d for k, a, b in Q if k) for d in D), Vector(d @ c for d in D)
    def model(z):  # At x + D @ z: the slacks' relative changes along each direction, and the gradient.
        U = AD / Vector([s + AD @ z] * len(D))
        return U, tilt - Vector(w @ u for u in U)
    z = tilt * Decimal(0)
    for attempt in range(5000):
        U, g = model(z)
        h = -gauss([[w * u @ v for v in U] for u in U], g)
        size, r = abs(rounded(g @ h / min(w))).sqrt(), U @ h
        t = 1 / (1 + size)  # This damped step is safe. It is doubled while the function still falls.
        while -1 < 2 * t * min(r) < 0 and tilt @ h < w @ (r / (1 + 2 * t * r)): t *= 2
        z += t * h
        if size < TIE:  # A fraction nearby is the answer if the gradient there is exactly 0.
            guess = Vector(Fraction(a).limit_denominator(10 ** (DIGITS // 4)) for a in z)
            return x + D @ (guess if min(s + AD @ guess) > 0 and not any(model(guess)[1]) else z)
    require(False, "Newton's method found no minimiser")`,

  `def point_in(Q):  # Rows are moved out to hold x, and then back, by half their slack at each new centre.
    x = exact(inside)
    lack = [2 * (b - a @ x) or 1 if a @ x <= b else 0 for w, a, b in Q]
    for attempt in range(5000):
        if all(a @ x > b for w, a, b in Q if w): return x
        x = minimize(x, axes, [(Fraction(w > 0), a, b - r) for (w, a, b), r in zip(Q, lack)])
        lack = [max(0, r - (a @ x - b + r) / 2) for (w, a, b), r in zip(Q, lack)]
    require(False, "the barrier's domain seems to be empty")`,

  `@step  # the basis D after Gram-Schmidt in the inner product of the Hessian at v
def conjugate(v, D):
    done = []
    for d in D: done.append(d - sum(d @ (hessian(v) @ e) / (e @ (hessian(v) @ e)) * e for e in done))
    return Vector(done)`,

  `def iterates(v, D):  # v, and where each line search of one cycle ends
    y = [v]
    for d in conjugate(v, D): y.append(let(f"y{len(y)}", minimize(y[-1], [d])))
    return y`,

  `def conjugate_gradients(z, rule, preconditioned):  # n steps, with exact line searches
    H = hessian(z) if preconditioned else axes
    for k in range(len(z)):
        g = grad(z)
        if not any(g): break
        p = gauss(H, g)
        if k: d = -p + (g if rule == "fletcher-reeves" else g - last_g) @ p / (last_g @ last_p) * d
        else: d = -p
        z, last_g, last_p = let(f"z{k + 1}", minimize(z, [d])), g, p
    return z`,

  `@step
def drift(v, D, nu):  # The length of the vector of all e_k @ (t_k^2 / (1 + t_k)), where t_k = nu_1 e_1 + ... + nu_k e_k
    t, errors = 0, []
    for d, size in zip(conjugate(v, D), nu):
        e = changes(d) / slacks(v) / norm(d, v)
        t += size * e
        require(min(t) > -1, "a step leaves P")
        errors.append(dot(e, t * t / (1 + t)))
    return length(Vector(errors))`,
];
