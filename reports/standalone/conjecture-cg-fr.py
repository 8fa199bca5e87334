# A second opinion on one case of a claim about the polytope P = {x : Ax >= b} and its barrier F.
# centercheck wrote this script, but it needs only Python 3.8 and recomputes everything from the case below.
# It works in fractions where it can. Where it must round, it says so, and is then no proof.
# It takes on trust that P is bounded. Its last line is the verdict, and it exits with 1 if the claim fails.
#
#   claim conjecture-cg-fr expected false
#   for v near omega
#   let eps = norm(v - omega, omega)
#   if eps <= 1/6
#   let z = cgfr(v)
#   then norm(z - omega, omega) <= 23 * sqrt(n) * eps^2

# The case. Edit it freely; write a fraction as "1/3".
A = [[1, 0, 1], [-1, 1, -1], [0, 1, -1], ["1/3", -1, "5/6"]]
b = [-7, -1, "-1.9", "-21/22"]
copies = [1, 1, 1, 1]  # how many times each row is repeated
v = ["-19/21", "-31/36", "-41/55"]
inside = ["-19/21", "-31/36", "-41/55"]  # any point of P, to start searches from
DIGITS = 206  # of the decimals, which stand in where fractions cannot
SMALL = "1e0"  # Rounded sides tie if they agree to half the digits, counted from this size at least.
TIES_ARE_EQUAL = True  # If not, a tie is undecided. True where centercheck decided the case above.

# Numbers, vectors and printing.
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

# The words of the claim.
def given(is_met, fault):  # What the "for" lines ask of the inputs.
    if not is_met: print("This is no case of the claim:", fault, file=sys.stderr); sys.exit(2)
@step  # Ax − b, the slack of each row at x
def slacks(x, Q=P): return Vector(a @ x - b for w, a, b in Q[:len(A)])
def sqrt(a):  # A fraction if it is one, and else a decimal.
    if isinstance(a, Decimal) or a < 0: return rounded(a).sqrt()
    guess = Fraction(math.isqrt(a.numerator), math.isqrt(a.denominator))
    return guess if guess**2 == a else rounded(a).sqrt()
def rows_at(x, Q):  # The weight, normal and slack of each row.
    slacks(x, Q)
    require(all(a @ x > b for w, a, b in Q if w), "a point is outside the barrier's domain")
    return [(w, a, a @ x - b) for w, a, b in Q if w]
@step
def hessian(x, Q=P): return Vector(sum(w * a[j] * a / s**2 for w, a, s in rows_at(x, Q)) for j in range(len(x)))
@step  # √(dᵀ∇²F(x)d), the length of d in the Hessian norm at x
def norm(d, x, Q=P): return sqrt(d @ (hessian(x, Q) @ d))
def gauss(H, g):  # The solution of Hz = g, for a positive definite H.
    M = [Vector((*row, entry)) for row, entry in zip(H, g)]
    for k in range(len(M)):
        pivot = M[k] / M[k][k]
        M = [pivot if j == k else row - row[k] * pivot for j, row in enumerate(M)]
    return Vector(row[-1] for row in M)
def minimize(x, D, Q=P, c=0):  # Where c @ x + Q(x) is least on x + span(D), by Newton's method.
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
    require(False, "Newton's method found no minimiser")
axes = Vector(Vector(Fraction(j == k) for j in range(len(A[0]))) for k in range(len(A[0])))
@step  # the analytic centre, where F is least
def omega(): return minimize(exact(inside), axes)
@step  # the gradient of the barrier at x
def grad(x, Q=P): return -sum(w * a / s for w, a, s in rows_at(x, Q))
def conjugate_gradients(z, rule, preconditioned):  # n steps, with exact line searches
    H = hessian(z) if preconditioned else axes
    for k in range(len(z)):
        g = grad(z)
        if not any(g): break
        p = gauss(H, g)
        if k: d = -p + (g if rule == "fletcher-reeves" else g - last_g) @ p / (last_g @ last_p) * d
        else: d = -p
        z, last_g, last_p = let(f"z{k + 1}", minimize(z, [d])), g, p
    return z
@step  # the end of n Fletcher–Reeves conjugate gradient steps from v
def cgfr(v): return conjugate_gradients(v, "fletcher-reeves", preconditioned=False)

# The claim.
v = let("v", exact(v))
given(min(slacks(v)) > 0, "v must be inside P")
def part_1():
    print("Part bound")
    eps = let("eps", norm(v - omega(), omega()))
    if not compare(eps, "<=", Fraction("1/6")): return None
    z = let("z", cgfr(v))
    return compare(norm(z - omega(), omega()), "<=", 23 * sqrt(n) * eps**2)
PARTS = [part_1]
def judge(part):
    try: return {True: "holds", False: "fails", None: "not-applicable"}[part()]
    except ArithmeticError as fault: print("This part is undecided:", repr(fault))
    return "undecided"
verdict = min(map(judge, PARTS), key=["fails", "undecided", "holds", "not-applicable"].index)
print(*sorted(DOUBTS, reverse=True) or ["Every comparison was made exactly, in fractions."], verdict, sep="\n")
sys.exit({"fails": 1, "undecided": 3}.get(verdict, 0))
