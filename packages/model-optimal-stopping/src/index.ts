export { type AssetSellingDetails, assetSelling, solveAssetSelling } from "./asset-selling.js";
export { optimalStoppingModels } from "./models.js";
export { type AmericanOptionDetails, americanOption, solveAmericanOption } from "./option/option.js";
export { type ParkingDetails, parking, solveParking } from "./parking.js";
export { type SecretaryDetails, secretary, solveSecretary } from "./secretary/secretary.js";
export { type OptimalStoppingDetails, optimalStopping, solveOptimalStopping } from "./stopping.js";
