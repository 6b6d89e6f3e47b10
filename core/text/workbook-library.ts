/** The library that reads workbooks. The command keeps this module in a file of its own, which loads only when used. */
export { default as readWorkbook } from 'read-excel-file/node';
