// Loads a model, and answers each line of the input with a line that begins with "=". See agree.js.
#include <cstdio>
#include <iostream>
#include <moab/Core.hpp>
#include <moab/GeomQueryTool.hpp>
#include <moab/GeomTopoTool.hpp>

using namespace moab;

int main(int, char** arguments) {
  Core core;
  if (core.load_file(arguments[1]) != MB_SUCCESS) return 1;
  GeomTopoTool topology(&core, true);
  EntityHandle complement;
  topology.setup_implicit_complement();
  topology.get_implicit_complement(complement);
  topology.construct_obb_trees();
  GeomQueryTool query(&topology);
  GeomQueryTool::RayHistory history;

  std::string task;
  int volumeId, surfaceId, hasHistory, orientation;
  double point[3], direction[3], length;
  while (std::cin >> task >> volumeId >> surfaceId >> hasHistory >> orientation >> length >> point[0] >> point[1] >>
         point[2] >> direction[0] >> direction[1] >> direction[2]) {
    const EntityHandle volume = volumeId ? topology.entity_by_id(3, volumeId) : complement;
    EntityHandle surface = surfaceId ? topology.entity_by_id(2, surfaceId) : 0;
    auto* const past = hasHistory ? &history : nullptr;
    double answer[3] = {};
    int whole = 0;
    if (task == "overlap") query.set_overlap_thickness(length);
    if (task == "reset") history.reset();
    if (task == "resetToLast") history.reset_to_last_intersection();
    if (task == "rollBack") history.rollback_last_intersection();
    if (task == "contain") query.point_in_volume(volume, point, whole, direction, past);
    if (task == "boundary") query.test_volume_boundary(volume, surface, point, direction, whole, past);
    if (task == "closest") query.closest_to_location(volume, point, answer[0]);
    if (task == "normal") query.get_normal(surface, point, answer, past);
    if (task == "fire") {
      query.ray_fire(volume, point, direction, surface, answer[0], past, length, orientation);
      if (surface) whole = topology.global_id(surface);
      else answer[0] = 0;
    }
    std::printf("= %d %d %.17g %.17g %.17g\n", history.size(), whole, answer[0], answer[1], answer[2]);
  }
}
