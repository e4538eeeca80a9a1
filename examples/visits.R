# Writes visits.csv, a simulated study with up to four visits. No row describes a real person.
# Run it in this folder: Rscript visits.R
set.seed(20210301, kind = "Mersenne-Twister", normal.kind = "Inversion", sample.kind = "Rejection")
n <- 600

# The planted groups. A unit of dose lowers the score by 1 at clinics A and B, and by 2 at C and D.
# Stress raises it by 0.5 in those who stay to the end, and by 1.5 in those who drop out.
benefit <- c(A = 1, B = 1, C = 2, D = 2)
clinic <- sample(names(benefit), n, replace = TRUE)
last <- sample(2:4, n, replace = TRUE, prob = c(0.25, 0.25, 0.5))
level <- rnorm(n, 20, 1.5)

id <- rep(seq_len(n), last)
visit <- sequence(last)
dose <- sample(0:2, length(id), replace = TRUE)
stress <- round(rnorm(length(id)), 2)
expected <- level[id] - benefit[clinic[id]] * dose + ifelse(last[id] == 4, 0.5, 1.5) * stress
score <- round(rnorm(length(id), expected, 1.2), 1)

write.csv(data.frame(clinic = clinic[id], id, visit, dose, stress, score),
          "visits.csv", row.names = FALSE, quote = FALSE)
