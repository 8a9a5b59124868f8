/**
 *	lamp_open	-	tabs everywhere
 *	@lamp:	the lamp
 *
 *	Indented text.
 **/
int __devinit lamp_open(struct lamp *lamp);

/**
 * int lamp_close () - with its type
 * @return: zero
 */
int lamp_close(void);

/**
 * lamp_reset: with a colon
 */
void lamp_reset(void);

/**
 * lamp_test checks a lamp, without a dash
 * @lamp : a space before the colon
 */
void lamp_test(struct lamp *lamp);
