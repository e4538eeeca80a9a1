# Makes the three simulated hospitals of docs/sites.md. Run it in this folder.
set.seed(17)
hospital <- function(name, rows, mean_age, share_treated) {
  age <- round(rnorm(rows, mean_age, 10))
  treatment <- ifelse(runif(rows) < share_treated, "drug", "control")
  risk <- plogis(-3.2 + 0.06 * (age - 60) - 0.7 * (treatment == "drug"))
  rows <- data.frame(age, treatment, died = ifelse(runif(rows) < risk, "yes", "no"))
  write.csv(rows, paste0(name, ".csv"), row.names = FALSE, quote = FALSE)
  rows
}
all <- rbind(hospital("north", 240, 68, 0.3), hospital("south", 300, 55, 0.5), hospital("west", 160, 61, 0.7))
print(coef(summary(glm(died == "yes" ~ age + treatment, binomial, all))), digits = 7)
