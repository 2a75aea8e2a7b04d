//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A register holds a block of eight places. These are orders of them, a byte for each.
#define IN_ORDER       $0x0706050403020100
#define ONE_LATER      $0x0605040302010007
#define ONE_EARLIER    $0x0707060504030201
#define LOW_HALF_ENDS  $0x0303030303020100
#define HIGH_HALF_ENDS $0x0706050404040404

#define ORDER(order, x, y) \
	MOVQ      order, AX; \
	VMOVQ     AX, x;     \
	VPMOVZXBD x, y

#define EVERYWHERE(value, x, y) \
	MOVL         value, AX; \
	VMOVD        AX, x;     \
	VPBROADCASTD x, y

// ROW sets a register to the byte at which the row of one of the instruction's planes starts.
#define ROW(plane, register) \
	MOVL  plane(R8), register; \
	IMULQ R10, register;       \
	ADDQ  R11, register

// POSITIONS reads the block of a slide at CX. Y0 gets its costs, and Y1 those without the mark
// of a via. Y2 gets the cost from the block's start to each place, and Y3 to the place after that.
#define POSITIONS \
	VMOVDQU    (DI)(CX*1), Y0;    \
	VPANDN     Y0, Y15, Y1;       \
	VMOVDQU    (BX)(CX*1), Y2;    \
	VPSLLDQ    $4, Y2, Y3;        \
	VPADDD     Y2, Y3, Y3;        \
	VPSLLDQ    $8, Y3, Y4;        \
	VPADDD     Y4, Y3, Y3;        \
	VPSHUFD    $0xFF, Y3, Y4;     \
	VPERM2I128 $0x08, Y4, Y4, Y4; \
	VPADDD     Y4, Y3, Y3;        \
	VPSUBD     Y2, Y3, Y2

// SPREAD gives each place of Y4 the least of those on one side of it, and its own.
#define SPREAD(byOne, byTwo, byHalf) \
	VPSHUFD $byOne, Y4, Y5; \
	VPMINSD Y5, Y4, Y4;     \
	VPSHUFD $byTwo, Y4, Y5; \
	VPMINSD Y5, Y4, Y4;     \
	VPERMD  Y4, byHalf, Y5; \
	VPMINSD Y5, Y4, Y4

// LOWER ends a loop over a row's blocks, in which Y0 has the new costs.
#define LOWER(loop) \
	VPMINSD (DI)(CX*1), Y0, Y0; \
	VMOVDQU Y0, (DI)(CX*1);     \
	ADDQ    $32, CX;            \
	CMPQ    CX, R10;            \
	JLT     loop;               \
	JMP     next

// func executeAVX2(s *sweep, d distances, instructions []instruction, start, stride, lines int)
TEXT ·executeAVX2(SB), NOSPLIT, $0-80
	EVERYWHERE($const_byVia, X15, Y15)
	EVERYWHERE($const_unreached, X14, Y14)
	EVERYWHERE($(const_block-1), X13, Y13)
	ORDER(ONE_LATER, X12, Y12)
	ORDER(ONE_EARLIER, X11, Y11)
	ORDER(LOW_HALF_ENDS, X10, Y10)
	ORDER(HIGH_HALF_ENDS, X9, Y9)
	MOVQ s+0(FP), R14
	MOVQ sweep_row(R14), R10
	MOVQ start+56(FP), R11
	MOVQ stride+64(FP), R12
	MOVQ lines+72(FP), R13
	SHLQ $2, R10
	SHLQ $2, R11
	SHLQ $2, R12

line:
	MOVQ instructions_base+32(FP), R8
	MOVQ instructions_len+40(FP), R9

instruction:
	// DI is the row to lower, and BX its byte within any of the sweep's arrays.
	ROW(instruction_plane, BX)
	MOVQ d_base+8(FP), SI
	LEAQ (SI)(BX*1), DI
	XORL CX, CX
	CMPL instruction_action(R8), $const_slide
	JEQ  slide
	JLT  advance
	ROW(instruction_from, DX)
	ADDQ DX, SI
	CMPL instruction_action(R8), $const_climb
	JNE  charged
	VPBROADCASTD instruction_via(R8), Y1

climb:
	VPADDD (SI)(CX*1), Y1, Y0
	LOWER(climb)

charged:
	ROW(instruction_upper, BX)
	ADDQ sweep_lift(R14), BX
	ADDQ sweep_pass(R14), DX

chargedBlock:
	VMOVDQU  (SI)(CX*1), Y1
	VPOR     Y15, Y1, Y0
	VPCMPEQD Y0, Y1, Y1
	VPAND    (DX)(CX*1), Y1, Y1
	VPADDD   (BX)(CX*1), Y0, Y0
	VPADDD   Y1, Y0, Y0
	LOWER(chargedBlock)

advance:
	// A step's cost stands with the later of its two lines.
	MOVQ    BX, DX
	SUBQ    R12, DX
	ADDQ    DX, SI
	CMPQ    DX, BX
	CMOVQGT DX, BX
	ADDQ    sweep_ahead(R14), BX

advanceBlock:
	VPANDN (SI)(CX*1), Y15, Y0
	VPADDD (BX)(CX*1), Y0, Y0
	LOWER(advanceBlock)

slide:
	// Y8 has the cost that comes in from the neighbouring block.
	ADDQ    sweep_aside(R14), BX
	VMOVDQA Y14, Y8

forth:
	POSITIONS
	VPSUBD   Y2, Y1, Y4
	SPREAD(0x90, 0x44, Y10)
	VPMINSD  Y8, Y4, Y4
	VPADDD   Y3, Y4, Y4
	VPERMD   Y4, Y12, Y5
	VPBLENDD $1, Y8, Y5, Y5
	VPERMD   Y4, Y13, Y8
	VPMINSD  Y14, Y8, Y8
	VPMINSD  Y5, Y0, Y0
	VMOVDQU  Y0, (DI)(CX*1)
	ADDQ     $32, CX
	CMPQ     CX, R10
	JLT      forth
	SUBQ     $32, CX
	VMOVDQA  Y14, Y8

back:
	VPERMD       Y3, Y13, Y3
	VPADDD       Y3, Y8, Y8
	VPADDD       Y2, Y1, Y4
	SPREAD(0xF9, 0xEE, Y9)
	VPERMD       Y4, Y11, Y4
	VPBLENDD     $0x80, Y8, Y4, Y4
	VPMINSD      Y8, Y4, Y4
	VPSUBD       Y2, Y4, Y4
	VPMINSD      Y4, Y0, Y0
	VMOVDQU      Y0, (DI)(CX*1)
	SUBQ         $32, CX
	JLT          next
	VPBROADCASTD X0, Y8
	VPANDN       Y8, Y15, Y8
	POSITIONS
	JMP          back

next:
	ADDQ $instruction__size, R8
	DECQ R9
	JNZ  instruction
	ADDQ R12, R11
	DECQ R13
	JNZ  line
	VZEROUPPER
	RET

// func loadAVX2(into, costs []int32, l *loading)
TEXT ·loadAVX2(SB), NOSPLIT, $0-56
	MOVQ into_base+0(FP), DI
	MOVQ costs_base+24(FP), SI
	MOVQ l+48(FP), R8
	MOVQ loading_lines(R8), R9
	MOVQ loading_row(R8), R10
	MOVQ loading_lineSize(R8), R11
	MOVQ loading_lineStride(R8), R12
	MOVQ loading_placeStride(R8), R13
	SHLQ $5, R13
	ORDER(IN_ORDER, X14, Y14)
	EVERYWHERE($const_block, X13, Y13)
	EVERYWHERE($(const_dearestStep/2), X12, Y12)

	// Y11 has the length, Y10 the slots of a block, and Y9 each place less the number of steps.
	VPBROADCASTD loading_length(R8), Y11
	VPBROADCASTD loading_placeStride(R8), Y10
	VPMULLD      Y14, Y10, Y10
	VPBROADCASTD loading_steps(R8), Y9
	VPSUBD       Y9, Y14, Y9

line:
	MOVQ    SI, BX
	XORL    CX, CX
	VMOVDQA Y9, Y1

block:
	// A place is read while its count is negative. The others stay at the dearest.
	VMOVDQA    Y1, Y2
	VMOVDQA    Y12, Y0
	VPGATHERDD Y2, (BX)(Y10*4), Y0
	VPADDD     Y11, Y0, Y0
	VPMINSD    Y12, Y0, Y0
	VPADDD     Y0, Y0, Y0
	VMOVDQU    Y0, (DI)(CX*4)
	VPADDD     Y13, Y1, Y1
	ADDQ       R13, BX
	ADDQ       $const_block, CX
	CMPQ       CX, R10
	JLT        block
	LEAQ       (DI)(R11*4), DI
	LEAQ       (SI)(R12*4), SI
	DECQ       R9
	JNZ        line
	VZEROUPPER
	RET
