\\ What a careful user would write in PARI/GP: Eisenstein series and a dense solve, unproven, with
\\ ten guard digits. The problems and the output are those of arb_rival.cpp.

tau = 3/10 + 11/10*I;
radius = 2/5;

show(z) = print(real(z), " ", imag(z));
start(digits) = default(realprecision, digits + 10); default(format, Str("f.", digits + 2));

\\ sigma, S2, ..., S_count: three from q-series, the rest by Weierstrass's recurrence.
lattice_sums(count) =
{
  my(c = vector(max(count, 3)));
  for (k = 2, 3, c[k] = (2*k - 1) * 2*zeta(2*k) * elleisnum([tau, 1], 2*k) / (2*Pi*I)^(2*k));
  for (k = 4, count,
    my(half = sum(m = 2, (k - 1) \ 2, c[m] * c[k - m]));
    c[k] = 3 * (2*half + if (k % 2, 0, c[k/2]^2)) / ((2*k + 1) * (k - 3)));
  c[1] = -elleisnum([tau, 1], 2) / 12 - Pi / imag(tau);
  vector(count, k, c[k] / (2*k - 1));
}

sums(digits, count) = start(digits); my(s = lattice_sums(count)); for (k = 2, count, show(s[k]));

tensor(digits, size, eps_in, eps_ex) =
{
  start(digits);
  my(s = lattice_sums(2*size - 1), f = Pi * radius^2 / imag(tau));
  my(u = vector(size, n, sqrt(2*n - 1) * radius^(2*n - 1) / (2*n - 1)!));
  my(h = vector(2*size - 1, k, (2*k - 1)! * s[k]));
  my(w = matrix(size, size, n, m, u[n] * u[m] * h[n + m - 1]));
  my(t = matconcat([real(w), -imag(w); -imag(w), -real(w)]));
  t[1, 1] += f;
  t[size + 1, size + 1] += f;
  my(sources = matrix(2*size, 2, n, j, n == (j - 1)*size + 1));
  my(x = matsolve((eps_in + eps_ex) / (eps_in - eps_ex) - t, sources));
  show(eps_ex * (1 + 2*f*x[1, 1]));
  show(eps_ex * 2*f*x[1, 2]);
  show(eps_ex * (1 + 2*f*x[size + 1, 2]));
}
