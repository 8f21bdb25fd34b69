import { ancestorsOf } from './nodes'
import { styleOf } from './visibility-boxes'

/** Rotations that add up to a right angle miss it by a rounding error. */
const EDGE_ON = 1e-5

type Layer = Pick<CSSStyleDeclaration, 'transform' | 'transformStyle' | 'backfaceVisibility'>

const hidesBack = (layer: Layer): boolean => layer.backfaceVisibility === 'hidden'
const keepsDepth = (layer: Layer): boolean => layer.transformStyle === 'preserve-3d'

/** How squarely the first layer faces the viewer, from 1 to -1. The layers around it turn it while they keep depth. */
function facing([layer, ...around]: Layer[]): number {
  let matrix = new DOMMatrix(layer.transform)
  for (const outer of around) {
    if (!keepsDepth(outer)) break
    matrix = new DOMMatrix(outer.transform).multiply(matrix)
  }
  return matrix.m33 / Math.hypot(matrix.m31, matrix.m32, matrix.m33)
}

const isEdgeOn = (layers: Layer[]): boolean => Math.abs(facing(layers)) < EDGE_ON
const isTurnedAway = (layers: Layer[]): boolean => facing(layers) < EDGE_ON

function isSquashed(layer: Layer): boolean {
  if (layer.transform === 'none') return false
  const { m11, m21, m31, m12, m22, m32, m13, m23, m33 } = new DOMMatrix(layer.transform)
  const scales = [Math.hypot(m11, m21, m31), Math.hypot(m12, m22, m32), Math.hypot(m13, m23, m33)]
  return scales.includes(0) || isEdgeOn([layer])
}

function showsHiddenBack(layers: Layer[]): boolean {
  const [own, parent] = layers
  if (!parent || !keepsDepth(parent)) {
    const flatLayers = layers.filter((layer) => layer === own || !keepsDepth(layer))
    return flatLayers.some((layer) => hidesBack(layer) && isTurnedAway([layer]))
  }
  const sharesParentsBack = hidesBack(parent) && own.transform === 'none'
  return hidesBack(own) || sharesParentsBack ? isTurnedAway(layers) : isEdgeOn(layers)
}

/** As in Cypress, a hidden backface anywhere above the element makes scaling count for nothing, and so does depth. */
export function whyTransformedAway(element: Element): string | undefined {
  const layers = [element, ...ancestorsOf(element)].map(styleOf)
  if (layers.some(hidesBack)) return showsHiddenBack(layers) ? 'it is rotated and its backface is hidden' : undefined
  const isFlat = layers.some(keepsDepth) ? isEdgeOn(layers) : layers.some(isSquashed)
  return isFlat ? 'it is hidden by transform' : undefined
}
