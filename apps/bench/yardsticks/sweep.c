// A Bellman sweep in plain C: `sweep DISCOUNT SECONDS FOLDER` sweeps the raw arrays in FOLDER for that long, prints the
// seconds of the quickest sweep, and leaves its values in next.bin.
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static size_t last_size;

static void *load(const char *name) {
  FILE *file = fopen(name, "rb");
  if (!file) perror(name), exit(1);
  fseek(file, 0, SEEK_END);
  last_size = ftell(file);
  rewind(file);
  void *bytes = malloc(last_size);
  if (!bytes || fread(bytes, 1, last_size, file) != last_size) perror(name), exit(1);
  fclose(file);
  return bytes;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

// Not static, so that the compiler cannot drop the rule as unread.
uint32_t *rule;

int main(int count, char **arguments) {
  if (count != 4 || chdir(arguments[3]) != 0) return 2;
  const double discount = atof(arguments[1]);
  const uint32_t *state_offsets = load("stateOffsets.bin"), *choice_offsets = load("choiceOffsets.bin");
  const uint32_t *targets = load("targets.bin");
  const double *probabilities = load("probabilities.bin"), *rewards = load("rewards.bin"), *values = load("values.bin");
  const size_t states = last_size / sizeof *values;
  double *next = malloc(states * sizeof *next), quickest = INFINITY;
  rule = malloc(states * sizeof *rule);

  const double end = now() + atof(arguments[2]);
  do {
    const double start = now();
    for (size_t state = 0; state < states; state++) {
      double best = -INFINITY;
      uint32_t best_choice = 0;
      for (uint32_t choice = state_offsets[state]; choice < state_offsets[state + 1]; choice++) {
        double mean = 0;
        for (size_t t = choice_offsets[choice]; t < choice_offsets[choice + 1]; t++) {
          mean += probabilities[t] * values[targets[t]];
        }
        const double value = rewards[choice] + discount * mean;
        if (value > best) best = value, best_choice = choice;
      }
      next[state] = best;
      rule[state] = best_choice;
    }
    quickest = fmin(quickest, now() - start);
  } while (now() < end);

  FILE *file = fopen("next.bin", "wb");
  if (!file || fwrite(next, sizeof *next, states, file) != states || fclose(file) != 0) return 1;
  printf("%.9f\n", quickest);
}
