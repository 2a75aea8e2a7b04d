//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A register holds a block of eight rows. Subtraction stops at 0, which is also the label
// that a shift brings in, so there is no test for a vertex that has not been reached.

// COST sets X2 to the cost of the relaxation's step at an offset, so many bytes from the block.
#define COST(step, bytes) \
	MOVQ    (step+step_first)(R8), AX;  \
	MOVQ    (step+step_second)(R8), BX; \
	MOVOU   bytes(DI)(AX*2), X2;        \
	MOVOU   bytes(DI)(BX*2), X3;        \
	PADDUSW X3, X2

// ARRIVE raises the labels in X0 by one of the steps from earlier slices.
#define ARRIVE(step) \
	COST(step, 0);                     \
	MOVQ    (step+step_label)(R8), AX; \
	MOVOU   (SI)(AX*2), X1;            \
	PSUBUSW X2, X1;                    \
	PMAXSW  X1, X0

// LEAP raises them by those so many bytes away, from which X2 is the cost. It leaves
// in X2 the cost from twice as far.
#define LEAP(shift, bytes) \
	MOVO    X0, X1;     \
	shift   $bytes, X1; \
	PSUBUSW X2, X1;     \
	PMAXSW  X1, X0;     \
	MOVO    X2, X3;     \
	shift   $bytes, X3; \
	PADDUSW X3, X2

// SCAN raises them along the whole block and stores them. Every row of X4 has the
// label just before the block.
#define SCAN(shift) \
	LEAP(shift, 2); \
	LEAP(shift, 4); \
	LEAP(shift, 8); \
	PSUBUSW X2, X4; \
	PMAXSW  X4, X0; \
	MOVOU   X0, (SI)

// func relax(labels, costs []uint16, v, c int, r, next *relaxation, height, count int)
TEXT ·relax(SB), NOSPLIT, $0-96
	MOVQ labels_base+0(FP), SI
	MOVQ costs_base+24(FP), DI
	MOVQ v+48(FP), AX
	MOVQ c+56(FP), BX
	LEAQ (SI)(AX*2), SI
	LEAQ (DI)(BX*2), DI
	MOVQ r+64(FP), R8
	MOVQ next+72(FP), R9
	MOVQ height+80(FP), R10
	MOVQ count+88(FP), R11

slice:
	XORQ CX, CX
	PXOR X4, X4

up:
	MOVOU (SI), X0
	ARRIVE(relaxation_from+2*step__size)
	ARRIVE(relaxation_from)
	ARRIVE(relaxation_from+step__size)
	COST(relaxation_up, -2)
	SCAN(PSLLO)
	PSHUFHW $0xff, X0, X4
	PSHUFD  $0xff, X4, X4
	ADDQ    $16, SI
	ADDQ    $16, DI
	ADDQ    $8, CX
	CMPQ    CX, R10
	JLT     up

	PXOR X4, X4

down:
	SUBQ  $16, SI
	SUBQ  $16, DI
	MOVOU (SI), X0
	COST(relaxation_up, 0)
	SCAN(PSRLO)
	PSHUFLW $0, X0, X4
	PSHUFD  $0, X4, X4
	SUBQ    $8, CX
	JGT     down

	MOVQ  relaxation_nextLabels(R8), AX
	MOVQ  relaxation_nextCosts(R8), BX
	LEAQ  (SI)(AX*2), SI
	LEAQ  (DI)(BX*2), DI
	XCHGQ R8, R9
	DECQ  R11
	JGT   slice
	RET

// func load(into, stored []uint16, runs, height, stride int)
TEXT ·load(SB), NOSPLIT, $0-72
	MOVQ into_base+0(FP), DI
	MOVQ stored_base+24(FP), SI
	MOVQ runs+48(FP), R8
	MOVQ height+56(FP), R9
	MOVQ stride+64(FP), R10

	// X1 has a wall, all of the 15 bits of a cost, in its last row.
	PCMPEQW X1, X1
	PSRLW   $1, X1
	PSLLO   $14, X1

run:
	XORQ CX, CX

block:
	MOVOU (SI)(CX*2), X0
	MOVOU X0, (DI)
	ADDQ  $16, DI
	ADDQ  $8, CX
	CMPQ  CX, R9
	JLT   block

	POR   X1, X0
	MOVOU X0, -16(DI)
	LEAQ  (SI)(R10*2), SI
	DECQ  R8
	JGT   run
	RET

// func join(into, a, b []uint16, budget uint16)
TEXT ·join(SB), NOSPLIT, $0-74
	MOVQ    into_base+0(FP), DI
	MOVQ    into_len+8(FP), CX
	MOVQ    a_base+24(FP), SI
	MOVQ    b_base+48(FP), BX
	MOVWQZX budget+72(FP), AX
	MOVQ    AX, X2
	PSHUFLW $0, X2, X2
	PSHUFD  $0, X2, X2

block:
	SUBQ    $8, CX
	MOVOU   (SI)(CX*2), X0
	MOVOU   (BX)(CX*2), X1
	PADDW   X1, X0
	PSUBUSW X2, X0
	MOVOU   X0, (DI)(CX*2)
	JGT     block
	RET
