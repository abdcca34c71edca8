#include <libmeshb7.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static int64_t vertexCount, tetCount;
static double(*points)[3];
static int *vertexRefs, (*tets)[5];

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

#define VERTEX_BLOCK \
  GmfVertices, 1, vertexCount, 0, NULL, NULL, GmfDoubleVec, 3, points[0], points[vertexCount - 1], GmfInt, vertexRefs, \
      vertexRefs + vertexCount - 1
#define TET_BLOCK GmfTetrahedra, 1, tetCount, 0, NULL, NULL, GmfIntVec, 5, tets[0], tets[tetCount - 1]

static void readMesh(const char *path) {
  int version, dimension;
  int64_t file = GmfOpenMesh(path, GmfRead, &version, &dimension);
  if (!file) exit(1);
  vertexCount = GmfStatKwd(file, GmfVertices);
  tetCount = GmfStatKwd(file, GmfTetrahedra);
  points = malloc(vertexCount * sizeof *points);
  vertexRefs = malloc(vertexCount * sizeof *vertexRefs);
  tets = malloc(tetCount * sizeof *tets);
  GmfGetBlock(file, VERTEX_BLOCK);
  GmfGetBlock(file, TET_BLOCK);
  GmfCloseMesh(file);
}

static void writeMesh(const char *path) {
  int64_t file = GmfOpenMesh(path, GmfWrite, 2, 3);
  if (!file) exit(1);
  GmfSetKwd(file, GmfVertices, vertexCount);
  GmfSetBlock(file, VERTEX_BLOCK);
  GmfSetKwd(file, GmfTetrahedra, tetCount);
  GmfSetBlock(file, TET_BLOCK);
  GmfCloseMesh(file);
}

int main(int count, char **args) {
  int writes = count == 4 && !strcmp(args[1], "write");
  double best = 1e9, coordinates = 0, indices = 0;
  if (writes) readMesh(args[2]);
  for (int k = 0; k < 3; k++) {
    if (writes) remove(args[3]);
    else free(points), free(vertexRefs), free(tets);
    double start = now();
    if (writes) writeMesh(args[3]);
    else readMesh(args[2]);
    double seconds = now() - start;
    if (seconds < best) best = seconds;
  }
  for (int64_t v = 0; v < vertexCount; v++)
    for (int k = 0; k < 3; k++) coordinates += points[v][k];
  for (int64_t t = 0; t < tetCount; t++)
    for (int k = 0; k < 4; k++) indices += (double)tets[t][k] * (k + 1);
  printf("%.6f %.17g %.17g\n", best, coordinates, indices);
  return 0;
}
