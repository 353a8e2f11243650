export const SM_CMONITORS = 80;
