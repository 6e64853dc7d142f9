/** The laws of attraction and repulsion. */
export interface ForceModel {
  /** An edge pulls with this power of its length: 2 in the paper, 1 for a spring (2D and 3D only). */
  readonly attraction: 1 | 2;
  /** P: repulsion falls as 1/dᴾ. */
  readonly repulsion: number;
  /** If present, an edge also pulls with tail·d/(1 + d²), and repulsion has d² + 1 in place of d². */
  readonly tail?: number;
}
