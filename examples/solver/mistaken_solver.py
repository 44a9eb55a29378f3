"""The same solver with a classic mistake: it takes the radius for the diameter.

    cylperm check cases.csv --run "python3 mistaken_solver.py"
"""

from solver import effective_tensor, serve


def mistaken_tensor(w1, w2, diameter, eps_in, eps_ex):
    return effective_tensor(w1, w2, diameter / 2, eps_in, eps_ex)


if __name__ == "__main__":
    serve(mistaken_tensor)
