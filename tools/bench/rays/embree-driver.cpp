#include <embree3/rtcore.h>

#include <cmath>

#include "driver.hpp"

int main() {
  const auto coordinates = readArray<double>("coordinates"), origins = readArray<double>("origins"),
             directions = readArray<double>("directions");
  const auto triangles = readArray<unsigned>("triangles");

  RTCDevice device = rtcNewDevice("threads=1");
  RTCScene scene = rtcNewScene(device);
  rtcSetSceneFlags(scene, RTC_SCENE_FLAG_ROBUST);
  RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  void* vertices =
      rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, 12, coordinates.size() / 3);
  void* indices =
      rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, 12, triangles.size() / 3);
  std::copy(coordinates.begin(), coordinates.end(), static_cast<float*>(vertices));
  std::copy(triangles.begin(), triangles.end(), static_cast<unsigned*>(indices));
  rtcCommitGeometry(geometry);
  rtcAttachGeometry(scene, geometry);
  timeBuild([&] { rtcCommitScene(scene); });

  RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  timeTask("fire", origins.size() / 3, [&](size_t k) {
    const double *origin = &origins[3 * k], *direction = &directions[3 * k];
    RTCRayHit query = {};
    query.ray.org_x = origin[0], query.ray.org_y = origin[1], query.ray.org_z = origin[2];
    query.ray.dir_x = direction[0], query.ray.dir_y = direction[1], query.ray.dir_z = direction[2];
    query.ray.tfar = INFINITY;
    query.ray.mask = ~0u;
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    rtcIntersect1(scene, &context, &query);
    return query.ray.tfar;
  });
}
