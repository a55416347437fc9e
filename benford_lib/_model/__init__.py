"""The paper's objects: a `Seed` H, a `Variable` X, its logarithm Y, and four ways to make an X.

They check arguments and handle shapes, and leave the arithmetic to `_numerics`.
`docs/architecture.md` follows two calls from here, step by step.
"""
