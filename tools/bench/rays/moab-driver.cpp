#include <cstdlib>
#include <moab/Core.hpp>
#include <moab/GeomQueryTool.hpp>
#include <moab/GeomTopoTool.hpp>

#include "driver.hpp"

using namespace moab;

void check(ErrorCode code) {
  if (code != MB_SUCCESS) std::exit(1);
}

EntityHandle makeVolume(Core& core, GeomTopoTool& topology) {
  const auto coordinates = readArray<double>("coordinates");
  const auto corners = readArray<int>("triangles");
  Range vertices, triangles;
  check(core.create_vertices(coordinates.data(), coordinates.size() / 3, vertices));
  for (size_t at = 0; at < corners.size(); at += 3) {
    const EntityHandle handles[] = {vertices[corners[at]], vertices[corners[at + 1]], vertices[corners[at + 2]]};
    EntityHandle triangle;
    check(core.create_element(MBTRI, handles, 3, triangle));
    triangles.insert(triangle);
  }
  EntityHandle surface, volume;
  check(core.create_meshset(MESHSET_SET, surface));
  check(core.create_meshset(MESHSET_SET, volume));
  check(core.add_entities(surface, triangles));
  check(core.add_parent_child(volume, surface));
  check(topology.add_geo_set(surface, 2, 1));
  check(topology.add_geo_set(volume, 3, 1));
  check(topology.set_sense(surface, volume, SENSE_FORWARD));
  return volume;
}

int main() {
  const auto origins = readArray<double>("origins"), directions = readArray<double>("directions"),
             locations = readArray<double>("locations");
  Core core;
  GeomTopoTool topology(&core);
  const EntityHandle volume = makeVolume(core, topology);
  check(topology.setup_implicit_complement());
  timeBuild([&] { check(topology.construct_obb_trees()); });

  GeomQueryTool query(&topology);
  timeTask("fire", origins.size() / 3, [&](size_t k) {
    EntityHandle surface;
    double distance;
    check(query.ray_fire(volume, &origins[3 * k], &directions[3 * k], surface, distance));
    return distance;
  });
  timeTask("contain", origins.size() / 3, [&](size_t k) {
    int isInside;
    check(query.point_in_volume(volume, &origins[3 * k], isInside));
    return isInside;
  });
  timeTask("closest", locations.size() / 3, [&](size_t k) {
    double distance;
    check(query.closest_to_location(volume, &locations[3 * k], distance));
    return distance;
  });
}
