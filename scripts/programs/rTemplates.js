// Kinds of piece: S a number, P a positive one, U one between −1 and 1, I a small whole number, N one that is not 0, J an index
// of three, B a test, V a vector of 3, M a 2×3 matrix, Q a 3×3 one, X an array of any shape, T a statement.
import { lines } from './templates.js'

export const PROGRAM = `f <- function(x, y) {
s <- x*y; k <- 4L
a <- c(x, y, 0.5); b = c(one = y, two = 2, three = x - y)
A <- matrix(c(x, 1, 2, y*x,
              -y, 3), 2)
p <- list(u = x, wide = c(1, 2, y))
digest <- function(Z) sum(Z * cos(seq_along(Z))) + NROW(Z) + 0.3*NCOL(Z) + 0.7*is.matrix(Z)
‹T›
‹T›
‹T›
‹S› + digest(‹X›) + s + 0.1*k +
  digest(c(a, b, p$u, p$wide)) + digest(A)
}`

export const PIECES = {
  leaves: {
    S: ['x', 'y', 's', '0.3', '1.5', '(-0.8)', 'p$u', '2.', '.5e-1'],
    I: ['2', '3L', '(-7)', '(-2)', '5', '0', 'k'],
    N: ['2', '3L', '(-2)', '(-4)'],
    J: ['1', '2', '3', '2.7', 'k - 1'],
    V: ['a', 'b', 'p$wide', 'p$wi', 'p[["wide"]]', 'c(1, -2, 3)', '(1:3)'],
    M: ['A', 'matrix(1:6, ncol = 3)'],
    Q: ['matrix(c(4, x, 1, y, 5, 0, 1, sin(s), 6), 3, 3)'],
  },
  templates: {
    P: ['(1.2 + (‹S›)^2)'],
    U: ['(1/(1.3 + (‹S›)^2))', '(-1/(1.7 + (‹S›)**2))'],
    B: lines(`
      (‹S› + x ‹<¦<=¦>¦>=› 0.123)
      (‹I› ‹==¦!=¦<¦>=› ‹I›)
      (‹B› ‹&&¦||¦&¦|› ‹B›)
      (!‹I› == 2 | x > 0 & y > 0)
      (!‹B›)
      xor(‹B›, ‹B›)
      ‹any¦all›(‹V› > 0.123‹¦, ‹B››)
      all(is.‹finite¦infinite¦nan¦na›(‹V›))
      is.‹null¦numeric¦logical¦character¦function¦list¦data.frame¦matrix¦vector›(‹‹V›¦‹M›¦‹B›¦x¦NULL¦p¦p$none¦"a"¦digest›)
      isTRUE(‹‹B›¦1›)
      ("ab" ‹==¦!=› "‹ab¦c›")
      (‹"u" %in% names(p)¦"z" %in% c("a", "b")¦‹I› %in% 0:3›)
      as.logical(‹I›)
      ‹TRUE¦FALSE¦T¦F›`),
    S: lines(`
      (‹S› ‹+¦-¦*› ‹S›)
      (‹S› / ‹P›)
      (-‹S›^2 + +‹S›)
      (‹P›^-‹U›*2 + 2^‹U›^2)
      (‹I› / ‹N› + ‹N›^‹N›)
      (-‹I› ‹%%¦%/%› ‹N› * 2)
      (‹B› ‹+¦-¦*› ‹B›)
      (-‹B› + as.‹numeric¦integer¦double›(‹B›))
      ‹sin¦cos¦atan¦tanh¦asinh¦abs¦sinpi¦cospi¦invisible¦force¦print›(‹S›)
      ‹tan¦asin¦acos¦atanh¦sinh¦cosh¦exp¦expm1¦log1p¦sign›(‹U›)
      ‹log¦log2¦log10¦sqrt¦acosh›(‹P›)
      log(‹P›, ‹3¦base = 2›)
      ‹atan2¦max¦min›(‹S›, ‹P›)
      atan2(x = ‹P›, y = ‹S›)
      qlogis(1/‹P›)
      ‹dnorm¦dcauchy¦pnorm¦plogis¦dlnorm›(‹U›‹¦, 0.5¦, y, 2›)
      ‹dnorm¦dcauchy¦dlnorm›(‹P›, y, ‹P›, ‹log = TRUE¦T›)
      ‹pnorm¦plogis›(‹U›, y, 2, ‹lower.tail = FALSE¦log.p = TRUE›)
      dexp(‹‹S›¦‹P›, 2, log = TRUE›)
      ‹dgamma(‹P›, 2.5, 3¦dbeta(1/‹P›, 2, 3.5¦dunif(‹U›, -2, 3›‹¦, log = TRUE›)
      ‹dgamma(‹P›, 2.5, scale = ‹P›¦dgamma(‹P›, shape = ‹P›¦dchisq(‹P›, 3¦dweibull(1/‹P›, 1.5‹¦, ‹P››¦dlogis(‹U›‹¦, y, ‹P›››‹¦, log = TRUE›)
      ‹dgamma(‹U›, 2)¦dbeta(‹U›, 2, 2)¦dunif(‹U›)›
      dt(‹S›, ‹3¦df = 4.5, log = TRUE›)
      sum(‹dpois(0:2, ‹P›¦dbinom(0:2, 4, 1/‹P››‹¦, log = TRUE›))
      dmvnorm(‹V›/9‹¦, a¦, sigma = diag(3) + 0.3, log = TRUE›)
      mahalanobis(‹V›, a, diag(3) + 0.3)
      ‹floor¦ceiling¦trunc¦round¦as.integer›(‹I›/‹N›)
      (‹factorial¦lfactorial¦gamma¦lgamma›(‹3¦4›) + ‹choose¦lchoose›(5, ‹0¦2›))
      (‹pi¦.Machine$double.eps*1e15›)
      ‹a¦b¦A¦p$wide›‹[‹J›]¦[[‹J›]]›
      b‹["two"]¦[["three"]]›
      (2*b)["one"]
      A[‹1¦2¦-1›, ‹J›]
      ‹drop¦c¦as.vector›(‹V› %*% ‹V›)
      ‹length¦NROW¦NCOL›(‹X›)
      ‹nrow¦ncol›(‹M›)
      ‹sum¦prod¦max¦min›(‹V›‹¦, ‹S›¦, na.rm = TRUE›)
      ‹mean¦var¦sd›(‹V› + c(0.11, 0.23, 0.37))
      ‹sum¦prod›(‹NULL¦numeric(0)¦x›)
      norm(‹‹V›, "2"¦‹M›¦‹M›, "F"¦‹M›, type = "I"›)
      det(‹Q›)
      digest(‹X›)
      (if (‹B›) ‹S› else { ‹S› } + 1)
      ifelse(‹B›, ‹S›, ‹S›)
      switch(‹"one"¦"two"¦"six"›, one = , ten = x, two = y, 3)
      switch(‹1¦2¦2.5›, x, y)
      (p$‹u¦none› %||% 3)
      with(‹p¦as.list(c(b, u = 2))›, { s <- 2; return(u*s + y) })
      local({ s <- 2; s*x })
      (‹V› |> sin() |> sum())
      (\\(u, v = 2) u - v)(‹S›‹¦, u = 3›)
      Reduce(‹\`+\`¦"*"¦function(u, v) u/2 - v›, ‹V›‹¦, 2›)
      do.call(‹sum¦"max"¦function(u, v) u - v›, list(‹S›, ‹S›))
      scaled(‹V›‹¦, NULL¦, fac = y›)
      given(‹S›‹¦, 5›)
      late(‹V›‹¦, 5¦, h = y›)
      relay(‹S›‹¦, 2¦, x, y, z = 3¦, w = y›)
      shaped(‹S›‹¦, "steep"¦, "st"›)`),
    V: lines(`
      (‹V› ‹+¦-¦*› ‹‹V›¦‹S››)
      (‹V›^2 / (2 + cos(‹V›)))
      c(‹S›, NULL, c(‹S›, ‹I›))
      a[‹3:1¦c(3, 1, 1)¦¦TRUE¦0:3›]
      b[c("two", "one", "two")]
      A[‹1¦2›, ]
      A[c(TRUE, FALSE)]
      ‹colSums¦colMeans›(‹M›)
      ‹cumsum¦cumprod¦cummax¦cummin¦sort¦rev¦unname¦as.numeric›(‹V›)
      ‹pmax¦pmin›(‹‹V›, 0¦0, ‹V›, ‹V››)
      ifelse(‹V› > 0.123, ‹‹V›¦‹S››, ‹‹V›¦‹S››)
      seq(‹S›, ‹‹S›¦by = ‹S››, ‹length.out¦length› = 3)
      sapply(‹V›, ‹sin¦function(u) u*s¦function(u, m = 1) u*m, 3¦"-", y›)
      vapply(‹V›, function(u, m) u*m, numeric(1), m = y)
      unlist(‹lapply(‹V›, cos)¦Map(function(u, v) u - v, ‹V›, ‹V›)›)
      mapply(function(u, v) u - v, ‹v = ¦›‹V›, ‹‹V›¦x›)
      Vectorize(function(u, v) max(u, v))(‹V›, ‹S›)
      apply(‹M›, 2, ‹sum¦max¦function(u) u[1] - u[2]›)
      solve(‹Q›, ‹V›)
      c(dist(t(A)))
      diag(‹Q›)`),
    M: lines(`
      rbind(‹V›, ‹‹V›¦x¦last = ‹V››)
      cbind(c(x, 2), ‹M›[, 1:2])
      (‹M› ‹+¦-¦*› ‹‹M›¦c(1, 2, 3)¦c(x, 2)›)
      (‹M› %*% ‹Q›)
      matrix(c(‹V›, ‹V›), ‹2¦ncol = 3¦nr = 2¦2, 3›‹¦, byrow = TRUE›)
      matrix(‹V›, 2, 3, byrow = T)
      outer(c(x, 2), ‹V›‹¦, "-"¦, function(u, v) u*sin(v)›)
      (c(y, 1) %o% ‹V›)
      sweep(‹M›, ‹2, ‹V›¦1, c(x, y), "*"›)
      sapply(‹V›, function(u) c(u, 1))
      A[2:1, 3:1]`),
    Q: ['t(‹Q›)', 'solve(‹Q›)', '(‹Q› + diag(3))'],
    X: lines(`
      ‹V›
      ‹M›
      (‹I›:‹I›)
      (-1:k^2/2 - 1)
      (0.5:k)
      seq(‹‹I›¦‹V›¦‹I›, ‹I›¦0, 0.7, 0.1¦5, -2, by = -3›)
      ‹seq_len¦numeric¦double¦diag›(‹2¦3›)
      vector(‹"numeric", 2¦length = 3›)
      rep(‹V›, ‹2¦each = 2¦times = 2, each = 2¦c(2, 0, 1)¦length.out = 5›)
      ‹a¦A›[‹-1¦-(1:2)¦c(-1, -9)¦0¦c(TRUE, FALSE, TRUE)¦NULL›]
      A[‹¦1¦c(TRUE, FALSE)›, ‹¦2:3¦-1¦2›‹¦, drop = FALSE›]
      A[‹upper¦lower›.tri(A‹¦, diag = TRUE›)]
      ‹rowSums¦rowMeans¦t¦dim¦c¦cumsum¦crossprod¦tcrossprod›(‹M›)
      ‹t¦as.matrix¦crossprod¦tcrossprod¦diag¦cbind¦rbind›(‹V›)
      ‹crossprod¦tcrossprod›(‹‹V›, ‹V›¦‹M›, ‹M››)
      (‹‹M› %*% ‹V›¦‹V› %*% ‹Q›¦‹V› %*% t(‹V›)¦t(‹V›) %*% ‹V›¦cbind(‹V›) %*% ‹V››)
      ‹pmax¦pmin›(‹‹M›, 0¦0, ‹M››)
      ifelse(‹M› > 0.123, ‹M›, 1)
      ‹head¦tail›(‹V›‹¦, 2¦, -1¦, 0›)
      diff(‹V›‹¦, 2¦, differences = 2›)
      sort(‹V›, decreasing = TRUE)
      which(c(1, 0, 2) > 0)
      diag(‹‹S›, 2¦‹M››)
      as.matrix(dist(t(‹M›)))
      drop(‹M›[1, , drop = FALSE])
      apply(‹M›, 1, function(u) u*2)
      array(‹‹M›¦x›, ‹c(3, 2)¦c(1, 2, 3)›)
      eigen(matrix(c(x, s, s, y), 2))$values`),
    T: lines(`
      s ‹<-¦=› ‹S›
      ‹S› -> s
      s <- u <- ‹S›; s <- s + u
      a <- ‹V› # isn't "code
      A <- ‹M›
      c <- a; c[‹J›] <- ‹S›; s <- s + digest(c(c, 1))
      q <- p; q$wide[‹J›] <- ‹S›; q$u <- 2; s <- s + digest(q$wide)
      ‹a¦b¦A¦p$wide›[‹J›] <- ‹‹S›¦‹B››
      ‹a¦b¦A›[‹¦c(3, 1)¦-2¦c(TRUE, FALSE, TRUE)›] <- ‹S›
      b["two"] <- ‹S›
      w <- b; w["four"] <- ‹S›; s <- digest(w) + w[["four"]]
      a[c(3, 1, 2)] <- ‹V›
      A[‹1¦2›, ] <- ‹‹V›¦‹S››
      A[, c(1, 3)] <- A[, 3:2]
      w <- ‹c()¦a¦x¦1:2¦numeric(0)›; w[length(w) + 1] <- ‹S›; s <- digest(w)
      w <- ‹rep(NA, 2)¦matrix(NA, 1, 2)¦matrix(nrow = 2, ncol = 1)¦NULL›; w[2] <- ‹S›; w[1] <- 1; s <- digest(w)
      A[A > 0.123] <- ‹S›
      w <- ‹S›; m <- y < 0; w[m] <- x[m]^2; s <- w
      w <- c(‹M›); dim(w) <- c(3, 2); diag(w) <- ‹S›; colnames(w) <- c("l", "r"); rownames(w) <- NULL; s <- digest(w)
      w <- a; names(w) <- c("l", "m", "r"); s <- w["m"] + setNames(a, c("r", "l", "m"))[["l"]]
      attr(s, "gradient") <- c(y, x)
      q <- list(x, m = ‹V›); q[[3]] <- y; q$n <- 2; q$m <- NULL; s <- digest(unlist(q)) + q[[2]] + length(q[-1])
      q <- vector("list", 2); q[[2]] <- ‹V›; s <- q[[2]][1] + length(q)
      d <- data.frame(l = ‹V›, r = 2); d$m <- y; s <- sum(d$l*d$m) + d[2, "r"] + d[3, ]$l + nrow(d) + digest(as.matrix(d))
      if (‹B›) {⏎‹T›⏎} else if (‹B›) {⏎‹T›⏎}⏎else s = 2
      for (n in ‹1:3¦3:1¦NULL¦A¦b¦list(1, a)›)⏎s <- s/2 + digest(n)
      for (n in 1:4) { if (n == 2) next; if (n*x > 2) break; s <- s + n }
      while (k > 1) { k <- k - 2L; s <- s + k*y }
      n <- 0; repeat { n <- n + 1; s <- s/2; if (n > 2) break }
      s <- switch("‹one¦two›", one = { k <- 3; x }, two = y, stop("There is no such way."))
      s <- if (x < -9) return(0) else ‹S›
      g <- function(u) u*s + a[2]; s <- ‹S›; a[2] <- 7; s <- s + g(y)
      g <- function(u) function(v) u - v; h <- g(‹S›); s <- h(y)
      g <- function(u) { s <<- s + u; a[2] <<- u; A[1] <- 9 }; g(x*y)
      assign("s", ‹S›)
      stopifnot(length(a) == 3, is.numeric(x))
      if (length(b) != 3) stop("Three are needed.")
      if (x < -9) ‹return(Inf)¦s <- -Inf¦return(NA)›
      unused <- ‹Inf¦NaN›`),
  },
}
