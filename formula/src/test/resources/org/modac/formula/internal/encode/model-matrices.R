# Writes table.csv and model-matrices.tsv for ModelMatrixTest. Run in this folder; made with R 4.2.2.
invisible(Sys.setlocale("LC_COLLATE", "C"))
set.seed(7)
n <- 40
pick <- function(...) sample(c(...), n, replace = TRUE)
d <- data.frame(
  y = round(runif(n, 1, 9), 2), a = pick("p", "q", "R"), b = pick("no", "yes"), c = pick("t", "u", "v"),
  x = round(rnorm(n), 2), z = round(runif(n, 0.5, 30), 1), year = pick(8, 9, 10, -1.5),
  `my dose` = pick(1, 2, 4), check.names = FALSE
)
d$c[d$a == "q" & d$c == "v"] <- "t" # a combination that no row has
d$a[3] <- "dropped" # a level that only an incomplete row has
d$y[3] <- NA
d$z[9] <- NA
d$b[12] <- NA
write.csv(d, "table.csv", row.names = FALSE, quote = FALSE)

formulas <- c(
  "y ~ 1", "y ~ x + z", "y ~ .", "log(y) ~ . - a", "y ~ z:x + .", "y ~ . + z:x", "y ~ (. - a - c)^2",
  "y ~ a * b", "y ~ a * b * c", "y ~ a:c", "y ~ b:a + a", "y ~ a:x", "y ~ x + x:a", "y ~ a + a:x",
  "y ~ a * x * z", "y ~ x:z + x:a", "y ~ a:b + a:c", "y ~ a * b - a", "y ~ a * b - b:a",
  "y ~ a + b - 1", "y ~ 0 + x + a * b", "y ~ -1 + x + x:a", "y ~ 0 + a:b + x + x:c", "y ~ 0 + x + x:a + b",
  "y ~ x - 0", "y ~ x - 1 + 1", "y ~ x + year - (year - 1)", "y ~ -z + x + z", "y ~ a * (b - 1)",
  "y ~ (a + b + x)^2", "y ~ (b + x + z + a)^3", "y ~ (b:x + z + a)^2", "y ~ (a + b) * (c + x)", "y ~ (x + b):(z + a)",
  "y ~ a/b", "y ~ a/b/x", "y ~ (a + b)/c", "y ~ a/(b + x)", "y ~ a + b %in% a", "y ~ (a + b) %in% (c + x)",
  "y ~ x^2", "y ~ factor(year)", "y ~ as.factor( year )*x + year", "y ~ `my dose`*`b` + factor(`my dose`)",
  "y ~ log(z) + log2(z) + log10(z) + log1p(z) + sqrt(z) + exp(x) + abs(x) + log(z, 3) + log(z, base=2)",
  "y ~ I(x^2) + I(z/1000) + I(x*z) + I((x-1.50)**2) + I(-x^2) + I(2^-x*3) + I(z^x^2) + I(x-z-1) + I(x/z/2)",
  "y ~ I(z/100000) + I(z*.0001) + I(z*1e-3) + I(z+123456.70) + I(z*1.5e10) + I(x%%2) + I(x%/%0.5)",
  "y ~ I(z>10) * x + I(x<=0&z!=2|!x<1) + I((z>=5)*x)", "y ~ I(a=='q') + I(x*(b != \"no\"))",
  "y ~ factor(z%/%3) + factor(x>0)", "y/z ~ log(z):a + offset(x) + offset(log(z))", "y ~ . + offset(log(z))",
  "y ~ relevel(factor(year), ref = '9') * x + relevel(factor(a), 'q') + relevel(factor(c, c('v', 'u', 't')), 2)",
  "y ~ factor(a, levels = c('q', 'p')) + factor(year, lev = c(10, 8:9), lab = c('hi', 'lo', 'lo'))",
  "y ~ factor(x > 0, labels = c('neg', 'pos')) + factor(`my dose`, levels = 2^(2:0), labels = 'd')",
  "y ~ cut(z, c(0, 10.25, 20)) + cut(x, c(-Inf, -0.00001234, 1/3, Inf), right = F)",
  "y ~ cut(year, 8:10, include.lowest = TRUE) + cut(z, c(1000, 0, 10.01, 10.02, 15, Inf))",
  "y ~ cut(year, c(8, 9, 10), right = FALSE, include.lowest = T):x + cut(z, c(0, 15, 12345))",
  "y ~ cut(z, seq(0, 30, by = 10), labels = c('c', 'b', 'a')) + cut(x, -3:3, labels = FALSE)",
  "y ~ relevel(cut(z, c(0, 10, 20, Inf)), ref = '(10,20]') + as.numeric(cut(x, c(-1, 0, 1, 5)))",
  "y ~ is.na(z) + is.na(b) + ifelse(is.na(z), 0, z) + ifelse(is.na(b), 'unknown', b)",
  "y ~ ifelse(x > 0, 'up', ifelse(a == 'q', 'q', NA)) + ifelse(x > 1, TRUE, year > 8)",
  "y ~ ifelse(x > 1, NA, x) + I(z > 10 | x > -0.5) + I(b == 'no' & x > 0) + I(a != ifelse(x > 0, 'p', c))", "y ~ I(z > 10 & x > -0.5)",
  "y ~ I(b %in% c('no')) + I(z %in% c(NA, 0.5)) + I(!year %in% 8:9) + as.numeric(a %in% c('p', 'R'))",
  "y ~ pmin(z, 10) + pmax(x, 0, year - 9) + floor(x) + ceiling(x) + trunc(x) + sign(x) + base::as.integer(z)",
  "y ~ pmin(z, 10L, na.rm = TRUE) + round(x) + round(x, 1) + round(x * 50, digits = -1) + round(year)",
  "y ~ round(z + 0.05, 1) + round(x + 0.005, 2) + round(z/8, 3)",
  "y ~ (x > 0) * z + (a == 'p') + (year > 8 & x < 1) + (x > 1 | z > 20) + (!z > 5)",
  "ifelse(is.na(y), 5, y) ~ as.numeric(factor(a, levels = c('R', 'q', 'p', 'dropped'))) + offset(pmax(x, 0))"
)

# A column is stored as one number, the sum of its values times cos(row), which any change moves.
lines <- vapply(formulas, function(text) {
  frame <- model.frame(as.formula(text), d, drop.unused.levels = TRUE)
  offset <- model.offset(frame)
  values <- cbind(
    response = model.response(frame), offset = if (is.null(offset)) 0 else offset,
    model.matrix(attr(frame, "terms"), frame)
  )
  sums <- sprintf("%.15g", colSums(values * cos(seq_len(nrow(values)))))
  paste(c(text, rbind(colnames(values), sums)), collapse = "\t")
}, "")
writeLines(lines, "model-matrices.tsv")
