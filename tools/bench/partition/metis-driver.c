/* metis-driver GRAPH PARTS REPEATS OUT: times METIS's k-way call alone, at an imbalance of 1.03.
 * GRAPH holds 32-bit integers: the node count, offsets, neighbours, node weights. Edges weigh 1.
 * Prints the seconds of each call, and writes each node's part to OUT. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Declared here, as Debian's package `metis` brings the library without its header. */
typedef int32_t idx_t;
enum { METIS_OK = 1 };
int METIS_PartGraphKway(idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, float *, float *, idx_t *,
                        idx_t *, idx_t *);

static idx_t *read_integers(FILE *file, size_t count) {
  idx_t *values = malloc(count * sizeof(idx_t));
  if (!values || fread(values, sizeof(idx_t), count, file) != count) exit(1);
  return values;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int argc, char **argv) {
  FILE *file = argc == 5 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 2;
  idx_t nodes = *read_integers(file, 1), parts = atoi(argv[2]), constraints = 1, cut;
  idx_t *offsets = read_integers(file, nodes + 1);
  idx_t *neighbours = read_integers(file, offsets[nodes]);
  idx_t *weights = read_integers(file, nodes);
  idx_t *node_to_part = malloc(nodes * sizeof(idx_t));
  float imbalance = 1.03f;
  for (int repeat = atoi(argv[3]); repeat > 0; repeat--) {
    double start = now();
    int status = METIS_PartGraphKway(&nodes, &constraints, offsets, neighbours, weights, NULL, NULL, &parts, NULL,
                                     &imbalance, NULL, &cut, node_to_part);
    if (status != METIS_OK) return 1;
    printf("%.6f\n", now() - start);
  }
  FILE *out = fopen(argv[4], "wb");
  return !out || fwrite(node_to_part, sizeof(idx_t), nodes, out) != (size_t)nodes || fclose(out);
}
