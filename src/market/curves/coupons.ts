/** The currencies whose coupon B3 publishes. Any other's is given. */
export const hasOwnCoupon = (currency: string): boolean => ['USD', 'EUR', 'JPY'].includes(currency);

/** The code of a currency's onshore coupon, for growth that starts from the PTAX of the day before. */
export const dirtyCoupon = (currency: string): string =>
  hasOwnCoupon(currency) ? currency : `COUPON-${currency}`;

/** The same, for growth that starts from the spot. The two differ by a day's move of the currency. */
export const cleanCoupon = (currency: string): string => `${dirtyCoupon(currency)}-CLEAN`;
