# Fits a Cox model as an R user would. Arguments: the rows, the formula, the file for the result.
library(survival)
arguments <- commandArgs(trailingOnly = TRUE)
rows <- data.table::fread(arguments[1], stringsAsFactors = TRUE)
fit <- coxph(as.formula(arguments[2]), rows)
write.csv(data.frame(term = names(coef(fit)), estimate = coef(fit), std_error = sqrt(diag(vcov(fit)))),
          arguments[3], row.names = FALSE, quote = FALSE)
