# Simulates the rows. The release that introduced format 2 then ran:
#   modac fit --input /data/rows.csv --family binomial --link probit --subset 'age >= 30' \
#     --formula 'y ~ ns(age, df = 3) + arm' --output fit
#   modac predict --from fit --input new-rows.csv --output predicted
# predictions.csv is its part-00000.csv. The last line gives the same links in R.
set.seed(2)
d <- data.frame(age = round(runif(200, 20, 80), 1), arm = sample(c("a", "b"), 200, TRUE))
d$y <- rbinom(200, 1, pnorm(sin(d$age / 10) + 0.5 * (d$arm == "b")))
new <- data.frame(age = c(15, 35, 50, 65, 90), arm = c("a", "b", "a", "b", "a"))
write.csv(d, "rows.csv", row.names = FALSE, quote = FALSE)
write.csv(new, "new-rows.csv", row.names = FALSE, quote = FALSE)
predict(glm(y ~ splines::ns(age, df = 3) + arm, binomial("probit"), d, subset = age >= 30), new)
