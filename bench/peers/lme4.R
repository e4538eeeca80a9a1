# A mixed model with lme4's defaults: Rscript lme4.R ROWS.csv FORMULA FAMILY OUTPUT.csv
args <- commandArgs(TRUE)
rows <- data.table::fread(args[1], showProgress = FALSE)
model <- as.formula(args[2])
fit <- if (args[3] == "gaussian") lme4::lmer(model, rows) else lme4::glmer(model, rows, family = args[3])
write.csv(cbind(estimate = lme4::fixef(fit), std_error = sqrt(diag(as.matrix(vcov(fit))))), args[4])
