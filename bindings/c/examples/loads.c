// Writes a model and an increment, applies the one to the other, converts the result to CIM/XML,
// and totals the loads before and after. The files go to the current folder.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cime.h"

// Ends the program if a call failed.
static void check(cime_error *error) {
    if (error) {
        fprintf(stderr, "error[%s]: %s\n", error->code, error->message);
        cime_error_free(error);
        exit(1);
    }
}

static void print_warning(const cime_error *warning, void *stream) {
    fprintf((FILE *)stream, "warning[%s]: %s\n", warning->code, warning->message);
}

static void write_model(const char *path) {
    const char *options[] = {"output-encoding=GBK", NULL};
    const char *root[] = {"ns:cim=http://iec.ch/TC57/CIM100#", NULL};
    const char *columns[] = {"ID", "name", "p"};
    const char *rows[][3] = {{"_l1", "Ford town", "85"}, {"_l2", "青石", "12.5"}, {"_l3", "Spare", NULL}};
    cime_writer *writer;
    check(cime_writer_open(path, options, &writer));
    check(cime_writer_start(writer, NULL, root));
    check(cime_writer_start_block(writer, "EnergyConsumer", "West", NULL, columns, 3));
    for (size_t i = 0; i < 3; i++) {
        check(cime_writer_row(writer, rows[i], 3));
    }
    check(cime_writer_end_block(writer));
    check(cime_writer_finish(writer));
    cime_writer_free(writer);
}

static void write_increment(const char *path) {
    const char *columns[] = {"ID", "p"}, *row[] = {"_l1", "90"};
    cime_writer *writer;
    check(cime_writer_open(path, NULL, &writer));
    check(cime_writer_start_section(writer, "Change"));
    check(cime_writer_start_block(writer, "EnergyConsumer", "West", NULL, columns, 2));
    check(cime_writer_row(writer, row, 2));
    check(cime_writer_end_block(writer));
    check(cime_writer_end_section(writer));
    check(cime_writer_finish(writer));
    cime_writer_free(writer);
}

static double total_load(const char *path) {
    cime_reader *reader;
    const cime_event *event;
    size_t p = SIZE_MAX;
    double total = 0;
    check(cime_reader_open(path, NULL, &reader));
    do {
        check(cime_reader_next(reader, &event));
        if (!event->class_name.data || strcmp(event->class_name.data, "EnergyConsumer") != 0) {
            continue;
        }
        if (event->kind == CIME_EVENT_COLUMNS) {
            for (p = 0; p < event->cell_count && strcmp(event->cells[p].text.data, "p") != 0; p++) {
            }
        } else if (event->kind == CIME_EVENT_ROW && p < event->cell_count && event->cells[p].kind == CIME_CELL_TEXT) {
            total += strtod(event->cells[p].text.data, NULL);
        }
    } while (event->kind != CIME_EVENT_END);
    cime_reader_free(reader);
    return total;
}

int main(void) {
    const char *increments[] = {"change.e"};
    write_model("model.e");
    write_increment("change.e");
    check(cime_apply("model.e", increments, 1, "current.e", NULL, print_warning, stderr));
    check(cime_convert("current.e", "current.xml", NULL, print_warning, stderr));
    printf("%.1f MW before, %.1f MW after\n", total_load("model.e"), total_load("current.e"));
    return 0;
}
