// Runs the user's checks on a parsed tree. It loads the filter language, so import it when needed.

export { HouseChecks } from '../operations/check/house-checks';
