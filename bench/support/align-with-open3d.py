"""Aligns CLOUD to MESH by FPFH, RANSAC and point-to-plane ICP, and prints the time and the pose as JSON."""
import json
import sys
import time

import numpy
import open3d

registration = open3d.pipelines.registration
Neighbourhood = open3d.geometry.KDTreeSearchParamHybrid

scan = open3d.io.read_point_cloud(sys.argv[1])
mesh = open3d.io.read_triangle_mesh(sys.argv[2])
start = time.perf_counter()
voxel = numpy.linalg.norm(mesh.get_max_bound() - mesh.get_min_bound()) / 60
model = mesh.sample_points_uniformly(100000, use_triangle_normal=True)


def described(cloud):
    coarse = open3d.geometry.PointCloud(cloud.points).voxel_down_sample(voxel)
    coarse.estimate_normals(Neighbourhood(2 * voxel, 30))
    return coarse, registration.compute_fpfh_feature(coarse, Neighbourhood(5 * voxel, 100))


(source, source_features), (target, target_features) = described(scan), described(model)
rough = registration.registration_ransac_based_on_feature_matching(
    source, target, source_features, target_features, True, 1.5 * voxel,
    checkers=[
        registration.CorrespondenceCheckerBasedOnEdgeLength(0.9),
        registration.CorrespondenceCheckerBasedOnDistance(1.5 * voxel),
    ],
)
fine = registration.registration_icp(
    scan.uniform_down_sample(max(1, len(scan.points) // 50000)), model, voxel, rough.transformation,
    registration.TransformationEstimationPointToPlane(),
)
print(json.dumps({"seconds": time.perf_counter() - start, "scanToCad": fine.transformation.flatten().tolist()}))
