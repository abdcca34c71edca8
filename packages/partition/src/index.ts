export { type BalanceOptions, balancePartition, type SecondLoad } from './balance.js';
export { cutWeight, type Graph, graphFromEdges, imbalanceOf } from './graph.js';
export { partitionInertially } from './inertial.js';
export { partitionGraph, type PartitionOptions } from './partition-graph.js';
