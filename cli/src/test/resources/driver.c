// Reads lines "name,value,value,…" of POINTS values from in.txt, and prints the outputs of KERNEL in the same form.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include HEADER

#define JOINED(a, b) a##b
#define JOIN(a, b) JOINED(a, b)
#define MOST 1000

int main(void) {
  const char *const *inputs = JOIN(KERNEL, _inputs), *const *outputs = JOIN(KERNEL, _outputs);
  static const double *in[MOST];
  static double *out[MOST];
  static char line[4096];
  FILE *file = fopen("in.txt", "r");
  while (fgets(line, sizeof line, file)) {
    const char *name = strtok(line, ",");
    for (int k = 0; inputs[k]; k++) {
      if (!strcmp(inputs[k], name)) {
        double *values = (double *) malloc(POINTS * sizeof(double));
        for (int p = 0; p < POINTS; p++) values[p] = atof(strtok(NULL, ","));
        in[k] = values;
      }
    }
  }
  // One more than the kernel may write.
  for (int k = 0; outputs[k]; k++) out[k] = (double *) calloc(POINTS + 1, sizeof(double));
  KERNEL(0, in, out);
  KERNEL(POINTS, in, out);
  for (int k = 0; outputs[k]; k++) {
    printf("%s", outputs[k]);
    for (int p = 0; p < POINTS; p++) printf(",%.17g", out[k][p]);
    printf("\n");
    if (out[k][POINTS] != 0) return 1;
  }
  return 0;
}
