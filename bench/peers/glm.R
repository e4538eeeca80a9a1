# Logistic regression of y on all other columns: Rscript glm.R FOLDER OUTPUT.csv
library(data.table); setDTthreads(0)
args <- commandArgs(TRUE)
parts <- lapply(list.files(args[1], "^part-", full.names = TRUE), fread, showProgress = FALSE)
rows <- if (length(parts) == 1) parts[[1]] else rbindlist(parts); rm(parts)
x <- cbind(`(Intercept)` = 1, as.matrix(rows[, !"y"]))
fit <- glm.fit(x, rows$y, family = binomial())
fwrite(data.table(term = colnames(x), estimate = fit$coefficients, std_error = sqrt(diag(chol2inv(qr.R(fit$qr))))), args[2])
