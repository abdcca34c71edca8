// See ours.js.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <numeric>
#include <vector>
#include "moab/Core.hpp"

using namespace moab;

static void must(ErrorCode code) {
  if (code != MB_SUCCESS) std::exit(1);
}

template <typename Number>
static double sumOfTag(Core& core, const char* name, EntityType type) {
  Tag tag;
  int length;
  Range owners;
  must(core.tag_get_handle(name, tag));
  must(core.tag_get_length(tag, length));
  must(core.get_entities_by_type_and_tag(0, type, &tag, nullptr, 1, owners));
  std::vector<Number> values(owners.size() * length);
  must(core.tag_get_data(tag, owners, values.data()));
  return std::accumulate(values.begin(), values.end(), 0.0);
}

int main(int count, char** arguments) {
  using Clock = std::chrono::steady_clock;
  Core core;
  auto start = Clock::now();
  auto processorStart = std::clock();
  must(core.load_file(arguments[2]));
  if (count > 3) {
    start = Clock::now();
    processorStart = std::clock();
    must(core.write_file(arguments[3]));
  }
  const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
  const double processorSeconds = double(std::clock() - processorStart) / CLOCKS_PER_SEC;

  Range vertices, tets, sets;
  must(core.get_entities_by_type(0, MBVERTEX, vertices));
  must(core.get_entities_by_type(0, MBTET, tets));
  must(core.get_entities_by_type(0, MBENTITYSET, sets));
  std::vector<double> coordinates(3 * vertices.size());
  must(core.get_coords(vertices, coordinates.data()));
  double corners = 0, members = 0;
  for (EntityHandle tet : tets) {
    const EntityHandle* nodes;
    int length;
    must(core.get_connectivity(tet, nodes, length));
    for (int k = 0; k < length; k++) corners += (nodes[k] - vertices.front()) * (k + 1);
  }
  for (EntityHandle set : sets) {
    std::vector<EntityHandle> contents;
    must(core.get_entities_by_handle(set, contents));
    for (EntityHandle member : contents) members += member - tets.front();
  }
  std::printf("%g %g %.17g %.17g %.17g %.17g %.17g %.17g %.17g\n", seconds, processorSeconds,
              std::accumulate(coordinates.begin(), coordinates.end(), 0.0), corners, members,
              sumOfTag<double>(core, "velocity", MBVERTEX), sumOfTag<double>(core, "density", MBTET),
              sumOfTag<int>(core, "marker", MBTET), sumOfTag<int>(core, "MATERIAL_SET", MBENTITYSET));
}
