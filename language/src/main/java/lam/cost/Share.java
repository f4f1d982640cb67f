package lam.cost;

/** Where a run shares. None of these changes a result or a figure. */
public enum Share {
  NOWHERE,
  WHERE_IT_PAYS,
  EVERYWHERE
}
