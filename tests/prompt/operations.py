"""What the generator types. In each, `e` is an expression in the lines and `v` is a variable.

`p`, `p2` and `p3` are values that `v` may take. Where an operation has a second text, that gives
its result from `F`, the value of `e` as a function of `v`, and so serves for lines of any size.
"""

SAME = "F(v)"

# These give a value to v, or look for one. T then moves at a fixed b.
SETTING = {
    "e.subs(v, p)": "F(p)",
    "e.subs({v: p})": "F(p)",
    "e.subs([(v, p)], simultaneous=True)": "F(p)",
    "e.subs(v, float(p))": "F(p)",
    "e.subs(v, w).subs(w, p)": "F(p)",
    "e.subs(v, 2*v/3 + p/3)": "F(2*v/3 + p/3)",
    "e.xreplace({v: p})": "F(p)",
    "e.evalf(30, subs={v: p})": "F(p)",
    "Subs(e, v, p).doit()": "F(p)",
    "Lambda(v, e)(p)": "F(p)",
    "lambdify(v, e.subs(others))(float(p))": "F(p)",
    "plot(e.subs(others), (v, p, p2), n=2, show=False)[0].get_data()[1][0]": "F(p)",
    "e.subs(v, nsolve((e - e.subs(v, p)).subs(others), v, (p*0.99, p2), prec=25))": "F(p)",
    "Matrix([e, 1]).subs(v, p)[0]": "F(p)",
    "Eq(w, e).subs(v, p).rhs": "F(p)",
    "Piecewise((e, w > 0), (0, True)).subs(v, p).subs(w, 1)": "F(p)",
    "exp(e/100).subs(v, p)": "exp(F(p)/100)",
    "[e.subs(v, root) for root in solve(e - e.subs(v, p), v)][0]": "F(p)",
    "[e.subs(v, root) for root in solveset(e - e.subs(v, p), v, Reals)][0]": "F(p)",
    "[e.subs(v, root) for root in roots(e - e.subs(v, p), v)][0]": "F(p)",
    "e.subs(v, next(iter(linsolve([e - e.subs(v, p)], [v])))[0])": "F(p)",
}

# These let v run. T then moves at a fixed B, as in the paper.
VARYING = {
    "diff(e, v)": "D(F, v)",
    "e.diff(v)": "D(F, v)",
    "e.diff(v, 2)": "D(F, v, 2)",
    "Derivative(e, v).doit()": "D(F, v)",
    "f(v).diff(v).subs(f(v), e).doit()": "D(F, v)",
    "Matrix([e]).jacobian([v])[0]": "D(F, v)",
    "hessian(e, [v, w])[0]": "D(F, v, 2)",
    "Array([e]).diff(v)[0]": "D(F, v)",
    "derive_by_array(e, [v])[0]": "D(F, v)",
    "wronskian([e, 1], v)": "-D(F, v)",
    "idiff(w - e, w, v)": "D(F, v)",
    "diff(Abs(e), v)": "D(lambda v: abs(F(v)), v)",
    "limit(e, v, p)": "F(p)",
    "e.limit(v, p)": "F(p)",
    "Limit(e, v, p).doit()": "F(p)",
    "limit(e, v, oo)": None,
    "limit(e, v, 0)": None,
    "residue(e/(v - p), v, p)": "F(p)",
    "series(e, v, p, 2).removeO()": "F(p) + D(F, p)*(v - p)",
    "e.series(v, p, 2).removeO()": "F(p) + D(F, p)*(v - p)",
    "series(e, v, 0, 3).removeO()": None,
    "e.as_leading_term(v)": None,
    "e.leadterm(v)[1]": None,
    "e.taylor_term(1, v)": None,
    "Sum(e, (v, n, n + 1)).doit()": "F(n) + F(n + 1)",
    "Sum(e, (v, n, n + 1))": "F(n) + F(n + 1)",
    "summation(e, (v, n, n + 1))": "F(n) + F(n + 1)",
    "product(e, (v, n, n + 1))": "F(n)*F(n + 1)",
    "Product(e, (v, n, n + 1)).doit()": "F(n)*F(n + 1)",
    "sequence(e, (v, n, n + 1))[1]": "F(n + 1)",
    "integrate(e, (v, p, p2))": "quad(F, p, p2)",
    "e.integrate((v, p, p2))": "quad(F, p, p2)",
    "Integral(e, (v, p, p2)).doit()": "quad(F, p, p2)",
    "Integral(e, (v, p, p2)).as_sum(1)": "(p2 - p)*F((p + p2)/2)",
    "diff(integrate(e, v), v)": SAME,
    "diff(dsolve(f(v).diff(v) - e).rhs, v)": SAME,
    "laplace_transform(e, v, w, noconds=True).subs(w, 2)": None,
    "differentiate_finite(e, v, points=[p, p2])": "(F(p2) - F(p))/(p2 - p)",
    "Poly(e, v).degree()": None,
    "Poly(e, v).eval(p)": "F(p)",
    "e.as_poly(v).eval(p)": "F(p)",
    "poly(e, v).eval(p)": "F(p)",
    "degree(e, v)": None,
    "LC(e, v)": None,
    "rem(e, v - p, v)": "F(p)",
    "resultant(v - p, e, v)**2": "F(p)**2",
    "expand(e).coeff(v)": None,
    "expand(e).coeff(v, 0)": None,
    "sum(c*p**k for k, c in enumerate(reversed(Poly(e, v).all_coeffs())))": "F(p)",
    "(lambda A, c: A[0]*p - c[0])(*linear_eq_to_matrix([e], [v]))": "F(p)",
    "diff(e.as_independent(v)[0], v)": "0",
    "diff(e.as_coeff_add(v)[0], v)": "0",
    "diff(e.as_coeff_mul(v)[0], v)": "0",
    "diff(e.as_coefficient(v) or S.Zero, v)": "0",
    "diff((e.match(a*v + c) or {}).get(c, S.Zero), v)": "0",
    "S.Zero if e.has(v) else diff(e, v)": "0",
    # In a line it is known to be wrong, which test_generator.py records.
    "diff(e, v) if v.is_Symbol and e.is_constant(v) else S.Zero": "0",
    "e.is_polynomial(v) or None": None,
    "e.is_rational_function(v) or None": None,
    # To sympy, False also means that it cannot tell.
    "is_increasing(e, Interval(p, p2), v) or None": None,
    "maximum(e, v, Interval(p, p2))": None,
    "singularities(e, v).is_empty": None,
    "apart(e, v)": SAME,
    "collect(e, v)": SAME,
    "horner(e, wrt=v)": SAME,
}

# sympy's own versions of these do not look inside a line, or move T at a fixed b.
OURS_ONLY = (
    "singularities",
    "is_increasing",
    "differentiate_finite",
    "as_sum",
    "linear",
    "linsolve",
)

_REWRITING = (
    "simplify expand factor cancel together powsimp powdenest radsimp ratsimp trigsimp logcombine "
    "expand_log expand_trig expand_func expand_power_base expand_complex factor_terms sqrtdenest "
    "separatevars signsimp combsimp refine re conjugate copy.deepcopy"
)
# These have no variable.
PLAIN = dict.fromkeys((f"{name}(e)" for name in _REWRITING.split()), SAME) | {
    "e.simplify()": SAME,
    "e.doit()": SAME,
    "e.rewrite(exp)": SAME,
    "e.expand(force=True)": SAME,
    "e.evalf(30)": SAME,
    "Mul(*e.as_content_primitive())": SAME,
    "(lambda top, bottom: top/bottom)(*e.as_numer_denom())": SAME,
    "(lambda form, back: form.subs(back))(*posify(e))": SAME,
    "(lambda steps, last: last[0].subs(steps[::-1]))(*cse(e))": SAME,
    "pickle.loads(pickle.dumps(e))": SAME,
    "eval(srepr(e))": SAME,
    "sqrt(e**2)": "abs(F(v))",
    "Abs(e - 1)": "abs(F(v) - 1)",
    "Max(e, 1)": "max(F(v), 1)",
    "floor(e + 1/pi)": "floor(F(v) + 1/pi)",
    "Matrix([[e, 1], [1, 2]]).det()": "2*F(v) - 1",
    "Matrix([[e, 1], [0, 2]]).inv()[0]": "1/F(v)",
    "S.One if e.is_positive else sign(e)": "sign(F(v))",
    "-S.One if e.is_nonpositive else sign(e)": "sign(F(v))",
    "S.Zero if e.equals(1) else e - 1": "F(v) - 1",
}
