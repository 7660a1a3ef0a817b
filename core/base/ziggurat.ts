// Layers of equal area under exp(-x^2 / 2). Marsaglia and Tsang (2000) give the two constants.
export const LAYERS = 256;
export const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974658;

const density = (x: number): number => Math.exp(-0.5 * x * x);

function layerEdges(): Float64Array {
  const edges = new Float64Array(LAYERS + 1);
  edges[0] = LAYER_AREA / density(TAIL_START);
  edges[1] = TAIL_START;
  for (let i = 2; i < LAYERS; i++) {
    edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1] + density(edges[i - 1])));
  }
  return edges;
}

export const LAYER_EDGES = layerEdges();
export const LAYER_HEIGHTS = LAYER_EDGES.map(density);
