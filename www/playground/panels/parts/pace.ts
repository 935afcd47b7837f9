/** How often a panel asks a question that reads the whole text, so that training keeps most of the worker. */
export const wholeTextMilliseconds = 1000;
