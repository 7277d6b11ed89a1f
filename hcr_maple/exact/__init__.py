"""The solution itself. docs/mathematics/exact-solution.md gives the method.

`proved` is the public face of the proved path. Its digits rest on `problem`, `quadrature` and
`proof` alone; `layout` and `guess` only propose. `double` is the fast path, which is not proved.
"""
