// How front ends show the differences that the service found.

export { describeMove, withMovesOnce } from '../operations/compare/differences';
