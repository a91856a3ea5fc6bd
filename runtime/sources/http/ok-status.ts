/** Reads the `ok-status` option. */

/** Statuses, ranges such as `200-399`, or `any`. */
export type OkStatus = readonly (number | string)[];

export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

/** Without `ok-status`, the 2xx statuses succeed. */
export function isOkStatus(status: number, okStatus: OkStatus | undefined): boolean {
  if (!okStatus) return isSuccess(status);
  return okStatus.some((entry) => {
    if (entry === 'any') return true;
    const ends = String(entry).split('-').map(Number);
    return status >= Math.min(...ends) && status <= Math.max(...ends);
  });
}
