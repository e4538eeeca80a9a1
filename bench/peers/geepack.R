# Fits an exchangeable GEE whose subjects are in the column id. Arguments: the rows, the formula, the file for the result.
arguments <- commandArgs(trailingOnly = TRUE)
rows <- data.table::fread(arguments[1])
fit <- geepack::geeglm(as.formula(arguments[2]), data = rows, id = id, corstr = "exchangeable")
write.csv(cbind(estimate = coef(fit), std_error = sqrt(diag(vcov(fit)))), arguments[3])
